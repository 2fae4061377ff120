import { unique } from '../../basics/collections.ts';
import { parsePeriod } from '../../basics/keys.ts';
import { anyOf, entryOf, wordsOf } from '../../dataset/words.ts';
import { mentions, mergeMappings } from '../answers.ts';
import { namesField } from '../labels/column-names.ts';
import { isNumber } from '../labels/number.ts';
import { parseYear } from '../labels/period.ts';
import { findColumn, sampleOf } from '../mapping/header.ts';
import { parsed } from '../mapping/labels.ts';
import type { MappedTable } from '../mapping/plan.ts';
import type { Mapping } from '../source.ts';
import { freeColumns, type Column } from './key-columns.ts';
import { known } from './recogniser.ts';

/** So many codes that each have a label of their own leave no doubt. */
const ENOUGH_PAIRS = 25;
const NAME =
  /(name|label|text|txt|navn|namn|naam|nimi|nazwa|nazev|bezeichnung|libelle|nombre|nome?|nm|title|desc\w*)$/;
const CODE = /(code|id|kod[e]?|koodi|cd|codigo|codice|nr|no|key)$/;
const WITHIN_COUNTRY = anyOf(
  '[ck]antone?s?|states?|bundesland|provinc(es?|ias?|ie)|county|counties|municip\\w+|kommun\\w*|gemeinde|gemeente',
  'comm?une|departe?ments?|districts?|kreis|bezirk|fylke|lan|okres|uf|prefectures?|wojewodztw\\w+',
);

function placed(
  { header, mapping }: MappedTable,
  field: string,
): { index: number; cells: string[] } | undefined {
  const index = findColumn(header, entryOf(mapping.columns, field) ?? '');
  return index < 0 ? undefined : { index, cells: unique(sampleOf(header, index)) };
}

/** Whether two columns say the same thing, each cell of one going with one cell of the other. */
async function goTogether({ table, header }: MappedTable, one: number, other: number): Promise<boolean> {
  const [forth, back] = [new Map<string, string>(), new Map<string, string>()];
  let row = 0;
  for await (const batch of table.batches()) {
    for (const cells of batch) {
      const [a, b] = [cells[one]?.trim(), cells[other]?.trim()];
      if (++row <= header.row || !a || !b) continue;
      if ((forth.get(a) ?? b) !== b || (back.get(b) ?? a) !== a) return false;
      forth.set(a, b);
      back.set(b, a);
      if (forth.size >= ENOUGH_PAIRS) return true;
    }
  }
  return true;
}

/** Bare numbers yield to a column that spells the ages or periods out: 28 beside "<1 year", 2012 beside "2010-2012". */
async function spelledOut(
  mapped: MappedTable,
  field: 'age' | 'year',
  free: Column[],
): Promise<string | undefined> {
  const own = placed(mapped, field);
  if (!own?.cells.every(isNumber)) return undefined;
  const read = (cell: string): unknown => parsed(mapped.kind, field, cell);
  const candidates = free.filter(({ cells }) =>
    field === 'year'
      ? cells.length > 0 && cells.every((cell) => isPeriodOf(cell, own.cells))
      : cells.some((cell) => !isNumber(cell) && read(cell)) &&
        cells.filter((cell) => read(cell) !== undefined).length >= 0.6 * cells.length,
  );
  for (const { index, name, cells } of candidates) {
    const isTold = field === 'year' || cells.length > 1 || namesField(name, field);
    if (isTold && (await goTogether(mapped, own.index, index))) return name;
  }
  return undefined;
}

function isPeriodOf(cell: string, years: readonly string[]): boolean {
  const label = parseYear(cell);
  if (!label?.includes('-')) return false;
  const { first, last } = parsePeriod(label);
  return years.some((year) => Number(year) >= first && Number(year) <= last);
}

/** A period in two columns, such as Year1 and Year2. */
function periodInTwo(mapped: MappedTable, free: Column[]): string | undefined {
  const { header } = mapped;
  const own = placed(mapped, 'year');
  const isEnd = (name: string): boolean =>
    /(^| |year|period)(start|end|begin|first|last|from|to|von|bis|debut|fin|[12])( |$|year)/.test(
      wordsOf(name),
    );
  const ends = free.filter(({ name, cells }) => isEnd(name) && cells.length > 0 && cells.every(parseYear));
  const both = [...(own ? [own] : []), ...ends].slice(0, 2);
  if (both.length < 2) return undefined;
  const [first, last] = both.map(({ index }) => index).sort((a, b) => a - b);
  const spans = header.sample.map((row) => Number(row[last]) - Number(row[first]));
  return spans.every((span) => span >= 0 && span < 20)
    ? `${header.names[first]} + ${header.names[last]}`
    : undefined;
}

function isCode(cell: string): boolean {
  return /^[A-Z\d][A-Z\d_.-]*$/.test(cell) && (cell.length <= 4 || /[\d_]/.test(cell));
}

/** The column that gives the names of populations which go by a code. */
function namesColumn(mapped: MappedTable, free: Column[]): string | undefined {
  const own = placed(mapped, 'population');
  if (!own?.cells.every(isCode)) return undefined;
  const { names, sample } = mapped.header;
  const stem = (name: string): string => wordsOf(name).replace(NAME, '').replace(CODE, '').trim();
  const closeness = ({ name, index }: Column): number => {
    if (stem(name) === stem(names[own.index])) return 3;
    const isBeside = Math.abs(index - own.index) === 1;
    if (stem(name) === '' && NAME.test(wordsOf(name))) return 1 + Number(isBeside);
    return Number(namesField(stem(name), 'population') && (isBeside || own.cells.length > 1));
  };
  const namesEach = ({ index, cells }: Column): boolean =>
    new Set(sample.filter((row) => row[index]).map((row) => `${row[own.index]}\n${row[index]}`)).size <=
      1.1 * own.cells.length && cells.length >= 0.5 * own.cells.length;
  return free
    .filter(
      (column) =>
        !column.isFigures && !column.cells.every(isCode) && closeness(column) > 0 && namesEach(column),
    )
    .sort((a, b) => closeness(b) - closeness(a))[0]?.name;
}

/** Holds the columns of labels against the others, which may say more exactly what they mean. `given` is the user's, and stands. */
export async function withCompanions(mapped: MappedTable, given: Mapping): Promise<Mapping> {
  const { header, mapping } = mapped;
  const free = freeColumns(header, mapping);
  const found = {
    age: mentions(given, 'age') ? undefined : await spelledOut(mapped, 'age', free),
    year: mentions(given, 'year')
      ? undefined
      : ((await spelledOut(mapped, 'year', free)) ?? periodInTwo(mapped, free)),
    populationName:
      mentions(given, 'population') || mentions(given, 'populationName') || given.codes?.population
        ? undefined
        : namesColumn(mapped, free),
  };
  const heading = wordsOf(mapping.columns?.population ?? '');
  const isWithin = WITHIN_COUNTRY.test(heading) && !/member|country|nation/.test(heading);
  return mergeMappings({ ...(isWithin && { countryCodes: false }), ...mapping }, { columns: known(found) });
}
