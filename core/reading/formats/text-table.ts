import type { Guess } from '../bytes/guess-encoding.ts';
import type { InputFile } from '../input-file.ts';
import { openDelimited, type DelimitedOptions } from './delimited.ts';
import { firstRows, type Table } from './table.ts';

/** Eurostat's bulk TSV joins its labels by commas in the first column: `unit,sex,geo\TIME_PERIOD`. */
const JOINED_LABELS = /^\w+(,\w+)+\\\w+$/;

async function* splitFirstColumn(batches: AsyncIterable<string[][]>): AsyncGenerator<string[][]> {
  for await (const rows of batches) {
    yield rows.map(([labels = '', ...values]) => [...labels.split('\\')[0].split(','), ...values]);
  }
}

export async function textTable(file: InputFile, options: DelimitedOptions): Promise<Table> {
  let guess: Guess | undefined;
  const text = await openDelimited(file, { ...options, onGuess: (own) => (guess = own) });
  const start = await firstRows(text.batches());
  const isJoined = start.some(([first = '']) => JOINED_LABELS.test(first));
  const batches = isJoined ? () => splitFirstColumn(text.batches()) : text.batches;
  const head = isJoined ? await firstRows(batches()) : start;
  const headLength = head.reduce((sum, row) => sum + row.join(' ').length + 1, 1);
  return {
    file: file.name,
    format: 'Delimited text',
    delimiter: text.delimiter,
    head,
    expectedRows: (file.size / headLength) * head.length,
    guess: () => guess,
    batches,
  };
}
