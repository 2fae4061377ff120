import { codeAndLabel, wordsOf } from '../../dataset/words.ts';
import { confidentiality, parseFlags } from '../labels/flags.ts';

/** SDMX's attributes of an observation. They hold whatever the mapping says, as the format's own rules. */
const HEADINGS = {
  multiplier: /^(unit mult|powercode code)$/,
  status: /^obs (status|flag)( ?\d)?$/,
  secrecy: /^(conf status|obs conf)$/,
  action: /^action$/,
};
/** The same, in a file that has labels alone. */
const LABELLED: Record<string, RegExp | undefined> = {
  multiplier: /^(unit multiplier|scalar factor)$/,
  status: /^observation status\b/,
  secrecy: /^confidentiality status\b/,
};
/** CL_UNIT_MULT's labels, by their power of ten. */
const MULTIPLES = [
  'units',
  'tens',
  'hundreds',
  'thousands',
  'tens of thousands',
  'hundreds of thousands',
  'millions',
];
const LARGEST_POWER = 15;

function columnsFor(names: readonly string[], attribute: keyof typeof HEADINGS): number[] {
  const words = names.map((name) => wordsOf(codeAndLabel(name)[0]));
  const matching = (heading?: RegExp): number[] => [...words.keys()].filter((i) => heading?.test(words[i]));
  const coded = matching(HEADINGS[attribute]);
  return coded.length > 0 ? coded : matching(LABELLED[attribute]);
}

function powerOf(cell: string): number {
  const code = codeAndLabel(cell)[0];
  if (/^(|_Z|NA)$/.test(code)) return 0;
  if (/^-?\d+([.,]0)?$/.test(code)) return Math.abs(parseInt(code)) <= LARGEST_POWER ? parseInt(code) : NaN;
  const words = wordsOf(code);
  return words === 'billions' ? 9 : MULTIPLES.includes(words) ? MULTIPLES.indexOf(words) : NaN;
}

/** Reads each distinct cell of a column once. */
function columnReader<T>(column: number, parse: (cell: string) => T): (cells: readonly string[]) => T {
  const known = new Map<string, T>();
  return (cells) => {
    const cell = cells[column] ?? '';
    if (!known.has(cell)) known.set(cell, parse(cell.trim()));
    return known.get(cell) as T;
  };
}

export interface Attributes {
  /** The column of the multiplier. */
  column?: number;
  /** The power of ten by which a row's values are multiplied. NaN if it cannot be read. */
  power(cells: readonly string[]): number;
  flags(cells: readonly string[]): string;
  /** Whether the row only tells a database to delete an observation. */
  isDeletion(cells: readonly string[]): boolean;
}

/** `flagColumns` are read by the mapping already. Undefined for a table without attributes. */
export function attributesOf(
  names: readonly string[],
  flagColumns: readonly number[],
): Attributes | undefined {
  const [column] = columnsFor(names, 'multiplier');
  const [action] = /^structure\b/i.test(names[0]) ? columnsFor(names, 'action') : [];
  const statuses = columnsFor(names, 'status').filter((own) => !flagColumns.includes(own));
  const readers = [
    ...statuses.map((own) => columnReader(own, parseFlags)),
    ...columnsFor(names, 'secrecy').map((own) => columnReader(own, confidentiality)),
  ];
  if (column === undefined && action === undefined && readers.length === 0) return undefined;
  return {
    column,
    power: column === undefined ? () => 0 : columnReader(column, powerOf),
    flags: (cells) =>
      readers.reduce((flags, read) => {
        const own = read(cells);
        return flags && own ? `${flags} ${own}` : flags || own;
      }, ''),
    isDeletion: (cells) => cells[action]?.trim() === 'D',
  };
}
