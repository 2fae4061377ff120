import { unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { DOS, standardDecoder, WESTERN } from '../bytes/code-pages.ts';
import { markedEncoding, wholeText, type DecodeOptions } from '../bytes/decode.ts';
import type { Guess } from '../bytes/guess-encoding.ts';
import { readBytes, type InputFile } from '../input-file.ts';
import { damaged } from '../../dataset/limits.ts';
import { cubeTable, withUnit, type Dimension } from './cube.ts';
import { numberCell, type Table } from './table.ts';

type Entries = Map<string, string[]>;

/** The keywords that name the code page are within this many bytes. */
const LONGEST_HEADER = 1 << 22;

/** Any keyword may come first: `KEYWORD[language]("subkey")=`, then a text, or a word that ends the entry. */
export function isPcAxis(start: Uint8Array): boolean {
  const text = new TextDecoder(markedEncoding(start.subarray(0, 64)) ?? WESTERN).decode(start);
  return /^\s*(?!sep=)[A-Z][\w-]*(\[[\w-]+\])?(\("[^=]*"\))?\s*=\s*("|TLIST|[\w.]+\s*;\s*[A-Z][^=\n]*=)/i.test(
    text,
  );
}

/** CODEPAGE names the code page. Otherwise the text is in Windows's if CHARSET is "ANSI", and else in DOS's. */
async function declaredText(file: InputFile): Promise<DecodeOptions> {
  const start = standardDecoder(WESTERN)(await readBytes(file, LONGEST_HEADER));
  const [declared, charset] = ['CODEPAGE', 'CHARSET'].map(
    (keyword) => new RegExp(`(?:^|;)\\s*${keyword}\\s*=\\s*"?([\\w:.-]+)`, 'i').exec(start)?.[1],
  );
  return { declared, usual: charset?.toUpperCase() === 'ANSI' ? WESTERN : DOS };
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
function parse(name: string, text: string): { entries: Entries; data: string } {
  const entries = new Map<string, string[]>();
  let [start, equals] = [0, -1];
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|[=;]/g)) {
    if (token === '=' && equals < start) {
      equals = index;
      if (text.slice(start, equals).trim().toUpperCase() === 'DATA')
        return { entries, data: text.slice(equals + 1) };
    } else if (token === ';') {
      const key = text
        .slice(start, equals)
        .split('"')
        .map((part, i) => (i === 0 ? part.trim().toUpperCase() : part.trim()));
      entries.set(key.join(''), itemsOf(text.slice(equals + 1, index)));
      start = index + 1;
    }
  }
  throw damaged(name, 'it has no DATA entry');
}

/** A dash is nil: exactly zero. Dots are the kinds of missing value. */
function cellOf(token: string, nil: string | undefined): string {
  if (/^-?\d+\.\d+$/.test(token)) return numberCell(Number(token));
  const cell = token.replaceAll('"', '');
  return cell === '-' || (cell === nil && !/^\.+$/.test(cell)) ? '0' : cell;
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

function dimensionOf(file: string, entries: Entries, name: string): Dimension {
  const [labels, codes] = ['VALUES', 'CODES'].map((key) => entries.get(`${key}(${name})`));
  if (!labels) throw damaged(file, `it lists no VALUES for "${name}"`);
  const hasUnits = (entries.get('CONTVARIABLE')?.[0] ?? name) === name;
  const categories = labels.map((label, i) => ({
    code: codes?.[i],
    label,
    cell: withUnit(label, hasUnits ? entries.get(`UNITS(${label})`)?.[0] : undefined),
  }));
  const role = entries.has(`TIMEVAL(${name})`)
    ? 'year'
    : entries.has(`MAP(${name})`)
      ? 'population'
      : undefined;
  return { name, categories, role };
}

/** Each content has a unit and a reference period of its own. Those on which all agree are the table's. */
function titlesOf(entries: Entries): string[] {
  const contents = entries.get(`VALUES(${entries.get('CONTVARIABLE')?.[0]})`) ?? [];
  const text = (key: string): string | undefined => entries.get(key)?.join(', ');
  const shared = (key: string): string | undefined => {
    const own = unique(contents.flatMap((content) => text(`${key}(${content})`) ?? []));
    const isPartial = key === 'UNITS' && contents.some((content) => !entries.has(`UNITS(${content})`));
    return own.length === 0 || isPartial ? text(key) : own.length === 1 ? own[0] : undefined;
  };
  return [text('TITLE') ?? text('DESCRIPTION'), text('CONTENTS'), shared('UNITS'), shared('REFPERIOD')].map(
    (title) => title ?? '',
  );
}

/** Reads a PC-Axis file in its default language. */
export async function pcAxisTable(file: InputFile, { encoding }: DecodeOptions): Promise<Table> {
  let guess: Guess | undefined;
  const options = { ...(await declaredText(file)), encoding, onGuess: (own: Guess) => (guess = own) };
  const { entries, data } = parse(file.name, await wholeText(file, options));
  const [stub, heading] = ['STUB', 'HEADING'].map((key) =>
    (entries.get(key) ?? []).map((name) => dimensionOf(file.name, entries, name)),
  );
  if (stub.length + heading.length === 0) {
    throw new InputError(
      msg('{file} has neither STUB nor HEADING. Export the table again as PC-Axis.', { file: file.name }),
    );
  }
  const tokens = data.match(/"[^"]*"|[^\s,;"]+/g) ?? [];
  const keys = stub.flatMap(({ name }) => {
    const list = entries.get(`KEYS(${name})`)?.[0];
    return list ? [entries.get(`${list}(${name})`) ?? []] : [];
  });
  const rowLength = heading.reduce((product, { categories }) => product * categories.length, 1);
  const keyed = keys.length > 0 ? keyedValues(file.name, tokens, keys, rowLength) : undefined;
  const nil = entries.get('DATASYMBOLNIL')?.[0];
  return cubeTable(
    { file: file.name, format: 'PC-Axis', guess: () => guess },
    {
      titles: titlesOf(entries),
      dimensions: [...stub, ...heading],
      valueCount: keyed ? undefined : tokens.length,
      // The format leaves out the rows of a keyed file that hold only zeros.
      valueAt: (index) => cellOf(keyed ? (keyed.get(index) ?? '0') : tokens[index], nil),
    },
  );
}
