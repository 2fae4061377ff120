import { unique } from '../../basics/collections.ts';
import { mentions } from '../answers.ts';
import { parseAge } from '../labels/age.ts';
import { namesField } from '../labels/column-names.ts';
import { isFigure, isNumber } from '../labels/number.ts';
import { parseYear } from '../labels/period.ts';
import { findQuantity } from '../labels/quantity.ts';
import { namesState } from '../labels/state.ts';
import { parseSex } from '../labels/sex.ts';
import { anyOf, codeAndLabel, isTotal, wordsOf } from '../../dataset/words.ts';
import { countsRows, sampleOf, usedColumns, type Header } from '../mapping/header.ts';
import { parsed } from '../mapping/labels.ts';
import { isAggregate, isCountry } from '../../dataset/populations.ts';
import type { Mapping } from '../source.ts';

/** A column with the distinct cells of its first rows. */
export interface Column {
  index: number;
  name: string;
  heading: string[];
  cells: string[];
  /** Whether it holds figures, or nothing at all. */
  isFigures: boolean;
}

function mostly(cells: readonly string[], test: (cell: string) => unknown, share = 0.6): boolean {
  let possible = cells.length;
  return cells.length > 0 && cells.every((cell) => test(cell) || --possible >= share * cells.length);
}

/** The columns to which a mapping has given no field. One that it filters may still hold labels. */
export function freeColumns(header: Header, mapping: Mapping): Column[] {
  const used = usedColumns(header, { columns: mapping.columns });
  const filtered = usedColumns(header, { filter: mapping.filter });
  return [...header.names.entries()]
    .filter(([index]) => !used.has(index) && !countsRows(header, index))
    .map(([index, name]) => {
      const cells = sampleOf(header, index);
      return {
        index,
        name,
        heading: header.headings[index],
        cells: unique(cells),
        isFigures: !filtered.has(index) && (cells.length === 0 || mostly(cells, isFigure, 0.5)),
      };
    });
}

/** A year or country of birth is not the year or the population that the figures are for. */
const OF_BIRTH = anyOf(
  'birth|born|cohorte?|geburts\\w*|jahrgang|naissance|nacimiento|nascita|fodelse\\w*|geboorte\\w*|citizenship',
);

const DECIMAL = /^\d+(?:\.\d+)?$/;

const code = (cell: string): string => codeAndLabel(cell)[0];

const CONTENT: Record<string, ((cell: string) => unknown) | undefined> = {
  sex: (cell) =>
    parseSex(code(cell)) ??
    (!findQuantity(cell) && namesField(cell, 'sex') && parsed('mortality', 'sex', cell)),
  year: (cell) => parsed('mortality', 'year', code(cell)),
  age: (cell) => parsed('mortality', 'age', code(cell)) !== undefined,
};

function isNamed({ heading }: Column, field: string): boolean {
  const own = heading.at(-1) ?? '';
  const isLabel = parseAge(own) !== undefined || /\d{4}/.test(own);
  return field in CONTENT && (isLabel || findQuantity(own)) ? false : namesField(own, field);
}

function byNameAndContent(columns: Column[], field: string): Column | undefined {
  const named = columns.filter((column) => isNamed(column, field));
  const test = CONTENT[field];
  if (test)
    return named
      .sort((a, b) => a.name.split(' ').length - b.name.split(' ').length)
      .find(({ cells }) => mostly(cells, test));
  if (field === 'flag') return named.find(({ cells }) => cells.every((cell) => cell.length < 12));
  // "Status" may head flags, and "state" places: states of health are few, and have names.
  if (field === 'state')
    return named.find(
      ({ name, cells }) =>
        !/^(state|status)$/i.test(name) ||
        (cells.length < 9 && cells.some((cell) => /^(\d|.{3,})$/.test(cell) && cell !== '...')),
    );
  if (field !== 'population') return named[0];
  const places = named.filter(
    ({ isFigures, cells, heading }) =>
      !isFigures ||
      (cells.length > 0 &&
        (!findQuantity(heading.join(' ')) ||
          cells.every((cell) => /^\d{3}$/.test(cell) && cells.length === 1))),
  );
  // Of a country and its regions, the regions are the populations. Czech files also number the code list, as `_cis`.
  const fineness = ({ cells, name }: Column): number =>
    mostly(cells, isAggregate) || /_cis$/.test(name)
      ? 0
      : 4 * cells.length + 2 * Number(!cells.some(isCountry) && !/code|type|id$/i.test(name));
  return places.reduce<Column | undefined>(
    (best, column) => (best && fineness(best) >= fineness(column) ? best : column),
    undefined,
  );
}

function byContent(columns: Column[], field: string): Column | undefined {
  if (field === 'state')
    return columns.find(({ cells }) => cells.length > 1 && mostly(cells, namesState, 0.5));
  const test =
    field === 'population'
      ? (cell: string) => cell.length > 3 && !DECIMAL.test(cell) && (isCountry(cell) || isAggregate(cell))
      : CONTENT[field];
  if (!test) return undefined;
  return columns.find(({ cells, heading, index }) => {
    if (cells.every(isTotal) || !mostly(cells, test, 0.8)) return false;
    if (field === 'sex') return cells.some((cell) => cell.length > 1) || cells.length > 1;
    if (!cells.every(isNumber)) return true;
    const isLabelled = heading.some(
      (cell) => findQuantity(cell) ?? parseYear(cell) ?? parseSex(cell) ?? parseAge(cell),
    );
    return !isLabelled && (field === 'year' ? index < 4 : index === 0 && cells.length > 3);
  });
}

/** A short heading is believed even if the cells cannot be read, so that they are reported one by one. */
function byName(columns: Column[], field: string): Column | undefined {
  // A "state" that is none of health is a place.
  const state = columns.find(
    ({ name, cells, isFigures }) => /^state$/i.test(name) && !isFigures && !cells.some(namesState),
  );
  if (field === 'population' && state) return state;
  // Beside a bare "Code", a bare "Name" is that of a place.
  if (field === 'population' && columns.some(({ name }) => /^(code|kode?)$/i.test(name)))
    return columns.find(({ name }) => /^(name|nazwa|n[aá]zev|navn|namn|naam|nom|nombre)$/i.test(name));
  return columns.find(
    (column) =>
      field in CONTENT &&
      isNamed(column, field) &&
      column.name.split(' ').length <= 2 &&
      column.cells.length > 0 &&
      !/time|freq/i.test(column.name),
  );
}

/** Finds the columns of labels, by their headings and by what they hold. */
export function keyColumns(
  header: Header,
  given: Mapping,
  fields: readonly string[],
): Record<string, string> {
  let free = freeColumns(header, given).filter(({ name }) => !OF_BIRTH.test(wordsOf(name)));
  const found: Record<string, string> = {};
  for (const rule of [byNameAndContent, byContent, byName]) {
    for (const field of fields.filter((own) => !mentions(given, own) && !(own in found))) {
      const column = rule(free, field);
      if (!column) continue;
      found[field] = column.name;
      free = free.filter((other) => other !== column);
    }
  }
  return found;
}
