import { InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { textChunks, textStart, type DecodeOptions } from '../bytes/decode.ts';
import type { InputFile } from '../input-file.ts';
import { MAX_COLUMNS, MAX_ROWS, tooManyColumns, tooManyRows } from '../../dataset/limits.ts';
import { RowSplitter } from './row-splitter.ts';
import { DELIMITERS, type Delimiter, type Shortcut } from './table.ts';

export interface DelimitedOptions extends DecodeOptions {
  delimiter?: Delimiter;
}

export interface DelimitedText {
  delimiter: Delimiter;
  /**
   * Every row, some thousands at a time. Blank rows are included, so a row's number is its position.
   * Cells may end with blanks. The rows that a shortcut takes give an empty batch.
   */
  batches(shortcut?: Shortcut): AsyncIterable<string[][]>;
}

const LINE_FEED = 10;
const SAMPLE_LENGTH = 1 << 16;
const LONGEST_ROW = 1 << 21;
/** Titles and footnotes above and below may take this many rows of the limit's margin. */
const SPARE_ROWS = 100;

/** How many rows have the commonest number of cells. A row with a stray quotation mark was split wrongly. */
function regularity(sample: string, delimiter: Delimiter): number {
  const counts = new Map<number, number>();
  for (const row of new RowSplitter(delimiter).push(sample, true, 300)) {
    if (row.length < 2 || row.some((cell) => /[\t;,| ]"/.test(cell))) continue;
    counts.set(row.length, (counts.get(row.length) ?? 0) + 1);
  }
  return Math.max(0, ...counts.values());
}

/** Commas and spaces also occur within cells, so of the delimiters that fit, the earliest listed wins. */
function guessDelimiter(sample: string): Delimiter {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(sample)?.[1];
  const scores = DELIMITERS.map((delimiter) =>
    delimiter === declared ? Infinity : regularity(sample, delimiter),
  );
  const best = Math.max(...scores);
  return best === 0 ? ',' : DELIMITERS[scores.findIndex((score) => score >= 0.6 * best)];
}

async function* rowBatches(
  file: InputFile,
  delimiter: Delimiter,
  options: DecodeOptions,
  shortcut?: Shortcut,
): AsyncGenerator<string[][]> {
  const splitter = new RowSplitter(delimiter);
  let count = 0;
  const checked = (rows: string[][], mostPending: number): string[][] => {
    count += rows.length;
    if (count > MAX_ROWS + SPARE_ROWS) throw tooManyRows(file.name);
    if (splitter.pending.length > mostPending) {
      throw new InputError(
        msg(
          '{file}, row {row}: the row does not end. Close its quotation mark, or check that the file is a table.',
          { file: file.name, row: count + 1 },
        ),
      );
    }
    if (rows.some((row) => row.length > MAX_COLUMNS)) throw tooManyColumns(file.name);
    return rows;
  };
  for await (const chunk of textChunks(file, options)) {
    const text = splitter.pending + chunk;
    const taken = shortcut?.(text);
    count += taken?.rows ?? 0;
    if (taken) splitter.pending = text.slice(taken.end);
    yield checked(taken ? [] : splitter.push(chunk), LONGEST_ROW);
  }
  yield checked(splitter.push('', true), 0);
}

/** Refuses a file of too many lines without parsing it. */
async function checkLineCount(file: InputFile): Promise<void> {
  let lines = 0;
  for await (const chunk of file.open()) {
    for (let at = 0; at < chunk.length; at++) if (chunk[at] === LINE_FEED) lines++;
    if (lines > MAX_ROWS + SPARE_ROWS) throw tooManyRows(file.name);
  }
}

/** Streams an unpacked text file as rows of cells, finding its encoding and delimiter unless given. */
export async function openDelimited(file: InputFile, options: DelimitedOptions = {}): Promise<DelimitedText> {
  const sample = await textStart(file, SAMPLE_LENGTH, options);
  if ((file.size / sample.length) * sample.split('\n').length > 1.2 * MAX_ROWS) await checkLineCount(file);
  const delimiter = options.delimiter ?? guessDelimiter(sample);
  return { delimiter, batches: (shortcut) => rowBatches(file, delimiter, options, shortcut) };
}
