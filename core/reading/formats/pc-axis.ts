import { InputError } from '../../basics/errors.ts';
import { textStart, wholeText, type DecodeOptions } from '../bytes/decode.ts';
import type { InputFile } from '../input-file.ts';
import { damaged } from '../../dataset/limits.ts';
import { cubeTable, type Dimension } from './cube.ts';
import { numberCell, type Table } from './table.ts';

export function isPcAxis(start: string): boolean {
  return /^\s*(CHARSET|AXIS-VERSION|CODEPAGE|LANGUAGE|CREATION-DATE|DECIMALS|MATRIX|SUBJECT-\w+|TITLE)\s*=/.test(
    start,
  );
}

/** Quoted strings are one item unless a comma parts them: long texts are broken across lines. */
function itemsOf(text: string): string[] {
  const items = [''];
  for (const [token, quotation] of text.matchAll(/"([^"]*)"|[^\s",]+|,/g)) {
    if (token === ',') items.push('');
    else items[items.length - 1] += quotation ?? token;
  }
  return items.map((item) => item.trim());
}

/** The entries before DATA, under keys such as `STUB` and `VALUES(sex)`, and the text of DATA. */
function parse(name: string, text: string): { entries: Map<string, string[]>; data: string } {
  const entries = new Map<string, string[]>();
  let [start, equals] = [0, -1];
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|[=;]/g)) {
    if (token === '=' && equals < start) {
      equals = index;
      if (text.slice(start, equals).trim() === 'DATA') return { entries, data: text.slice(equals + 1) };
    } else if (token === ';') {
      const key = text
        .slice(start, equals)
        .split('"')
        .map((part) => part.trim());
      entries.set(key.join(''), itemsOf(text.slice(equals + 1, index)));
      start = index + 1;
    }
  }
  throw damaged(name, 'it has no DATA entry');
}

function cellOf(token: string): string {
  return /^-?\d+\.\d+$/.test(token) ? numberCell(Number(token)) : token.replaceAll('"', '');
}

/** A file with KEYS lists only some rows: each begins with its labels or codes, in quotation marks. */
function keyedValues(
  name: string,
  tokens: string[],
  keys: string[][],
  rowLength: number,
): Map<number, string> {
  const values = new Map<number, string>();
  for (let at = 0; at < tokens.length; at += keys.length + rowLength) {
    const row = keys.reduce((index, labels, k) => {
      const position = labels.indexOf(tokens[at + k]?.replaceAll('"', '').trim());
      if (position < 0 || at + keys.length + rowLength > tokens.length)
        throw damaged(name, 'a row of its DATA cannot be read');
      return index * labels.length + position;
    }, 0);
    for (let i = 0; i < rowLength; i++) values.set(row * rowLength + i, tokens[at + keys.length + i]);
  }
  return values;
}

/** Reads a PC-Axis file in its default language. */
export async function pcAxisTable(file: InputFile, options: DecodeOptions): Promise<Table> {
  const declared = /CODEPAGE\s*=\s*"((?:iso-8859|windows)-(?!1"|1252)\d+)"/i.exec(
    await textStart(file, 2000, options),
  );
  const { entries, data } = parse(
    file.name,
    await wholeText(file, { encoding: options.encoding ?? declared?.[1] }),
  );
  const dimensionsOf = (key: string): Dimension[] =>
    (entries.get(key) ?? []).map((name) => {
      const labels = entries.get(`VALUES(${name})`);
      if (!labels) throw damaged(file.name, `it lists no VALUES for "${name}"`);
      return { name, labels };
    });
  const [stub, heading] = [dimensionsOf('STUB'), dimensionsOf('HEADING')];
  if (stub.length + heading.length === 0) {
    throw new InputError(`${file.name} has neither STUB nor HEADING. Export the table again as PC-Axis.`);
  }
  const tokens = data.match(/"[^"]*"|[^\s,;"]+/g) ?? [];
  const keys = stub.flatMap(({ name }) => {
    const list = entries.get(`KEYS(${name})`)?.[0];
    return list ? [entries.get(`${list}(${name})`) ?? []] : [];
  });
  const rowLength = heading.reduce((product, { labels }) => product * labels.length, 1);
  const keyed = keys.length > 0 ? keyedValues(file.name, tokens, keys, rowLength) : undefined;
  return cubeTable(
    { file: file.name, format: 'PC-Axis' },
    {
      titles: ['TITLE', 'CONTENTS', 'UNITS', 'REFPERIOD'].map((key) => entries.get(key)?.join(', ') ?? ''),
      dimensions: [...stub, ...heading],
      valueCount: keyed ? undefined : tokens.length,
      // The format leaves out the rows of a keyed file that hold only zeros.
      valueAt: (index) => cellOf(keyed ? (keyed.get(index) ?? '0') : tokens[index]),
    },
  );
}
