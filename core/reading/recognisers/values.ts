import { isPlaced, mentions, mergeMappings } from '../answers.ts';
import { quantitiesOf } from '../../dataset/fields.ts';
import { parseAge } from '../labels/age.ts';
import { namesField } from '../labels/column-names.ts';
import { numberText } from '../labels/number.ts';
import { findQuantity } from '../labels/quantity.ts';
import { wordsOf } from '../../dataset/words.ts';
import { findColumn, sampleOf, titleLines } from '../mapping/header.ts';
import { isUnitCell, LabelReader, measureIn, quantityIn } from '../mapping/labels.ts';
import type { MappedTable } from '../mapping/plan.ts';
import { parseSex } from '../labels/sex.ts';
import { isCountry } from '../../dataset/populations.ts';
import type { Mapping } from '../source.ts';
import { freeColumns, type Column } from './key-columns.ts';
import { statesAlone } from './state-columns.ts';

/** Quantities that accompany a value, and keep a column of their own in a table that runs across. */
const COMPANIONS = ['n', 'se', 'lower', 'upper'];

/** The names of countries in every language are slow to gather, so a sex is told first. */
function namesCountry(cell: string): boolean {
  return cell.length > 3 && (cell.includes(' ') || !parseSex(cell)) && isCountry(cell);
}

/** The fields whose labels are in the headings of the figures. */
function acrossFields({ kind, mapping }: MappedTable, figures: Column[]): string[] {
  const labelsIn = (field: string): string[] => {
    const reader = new LabelReader(kind, field, mapping);
    return figures.flatMap(({ heading, name }) => reader.heading(heading, name, () => false) ?? []);
  };
  const tests: Record<string, () => boolean> = {
    year: () => labelsIn('year').length > 0,
    sex: () => labelsIn('sex').some((sex) => sex !== 'total'),
    age: () => kind !== 'covariate' && labelsIn('age').length > (kind === 'expectancy' ? 0 : 1),
    population: () =>
      figures.length > 1 && figures.filter(({ heading }) => heading.some(namesCountry)).length > 1,
    measure: () => kind === 'expectancy' && labelsIn('measure').length > 0,
    state: () => kind === 'prevalence' && figures.some(({ heading }) => heading.some(isFreeText)),
  };
  return Object.keys(tests).filter((field) => !mentions(mapping, field) && tests[field]());
}

function isFreeText(cell: string): boolean {
  const isLabel =
    ['sex', 'year'].some((field) => new LabelReader('prevalence', field, {}).cell(cell)) ||
    parseAge(cell) !== undefined;
  return (
    !isLabel &&
    !isUnitCell(cell) &&
    !namesField(cell, 'value') &&
    !(quantityIn('prevalence', cell) && wordsOf(cell).split(' ').length < 2)
  );
}

/** Columns named for a quantity. Where letter case is lost, the first of two columns called LX is lx, and the second Lx. */
function namedColumns({ kind, header }: MappedTable, figures: Column[]): Record<string, string> {
  const found: Record<string, string> = {};
  const isCaseLost = !header.names.some((name) => /^[a-z]x$/.test(name));
  const exactFirst = [...figures].sort(
    (a, b) =>
      Number(quantitiesOf(kind).includes(b.name) && !isCaseLost) -
      Number(quantitiesOf(kind).includes(a.name) && !isCaseLost),
  );
  for (const { heading, name } of exactFirst) {
    let quantity = heading
      .map((cell) => quantityIn(kind, cell))
      .reverse()
      .find(Boolean);
    if (/^lx$/i.test(heading.at(-1) ?? '') && (isCaseLost || ('lx' in found && heading.at(-1) !== 'lx')))
      quantity = 'lx' in found ? 'Lx' : 'lx';
    if (quantity && quantity !== 'value') found[quantity] ??= name;
  }
  return found;
}

/** Where a table says what its values are: a column of labels, or else its title or its sheet's name. */
function describedBy(mapped: MappedTable, field: 'quantity' | 'measure', texts: Column[]): Mapping {
  const { table, header, kind, mapping } = mapped;
  const read = (text: string): string | undefined =>
    field === 'measure' ? measureIn(text) : quantityIn(kind, text);
  const variety = ({ cells }: Column): number => new Set(cells.map(findQuantity)).size;
  const column = texts
    .filter(({ cells }) => cells.some(read))
    .sort((a, b) => variety(a) - variety(b))
    .pop();
  if (kind === 'prevalence') return { constants: { quantity: prevalenceQuantity(mapped) } };
  if (column) return { columns: { [field]: column.name } };
  if (table.sheet && read(table.sheet)) return { readFrom: { [field]: 'sheet' } };
  return new LabelReader(kind, field, mapping).title(titleLines(table, header))
    ? { readFrom: { [field]: 'title' } }
    : {};
}

/** Figures above 100 can only be counts. */
function prevalenceQuantity({ header, mapping }: MappedTable): string {
  const value = mapping.columns?.value;
  const columns = value
    ? [findColumn(header, value)]
    : freeColumns(header, mapping)
        .filter(({ isFigures, name }) => isFigures && (mapping.valueColumns?.includes(name) ?? true))
        .map(({ index }) => index);
  const cells = columns.flatMap((column) => sampleOf(header, column));
  return cells.filter((cell) => parseFloat(numberText(cell).digits) > 100).length > cells.length / 10
    ? 'count'
    : 'share';
}

function valueColumn({ kind }: MappedTable, figures: Column[]): Column | undefined {
  const filled = figures.filter(({ cells }) => cells.length > 0);
  const measured = kind === 'expectancy' ? figures.filter(({ heading }) => heading.some(measureIn)) : [];
  if (measured.length > 0) return measured.length === 1 ? measured[0] : undefined;
  return (
    figures.find(({ heading }) => namesField(heading.at(-1) ?? '', 'value')) ??
    (filled.length === 1 ? filled[0] : undefined)
  );
}

/** The figures are in columns named for their quantity, in one column of values, or across the columns. */
function placeValues(mapped: MappedTable): Mapping {
  const { header, kind, mapping: given } = mapped;
  const free = freeColumns(header, given);
  const figures = free.filter(
    ({ isFigures, name }) => isFigures && (given.valueColumns?.includes(name) ?? true),
  );
  const isGiven = quantitiesOf(kind).some(
    (field) => !COMPANIONS.includes(field) && field !== 'value' && isPlaced(given, field),
  );
  const named = Object.entries(namedColumns(mapped, figures)).filter(([field]) => !mentions(given, field));
  const companions = named.filter(
    ([field, name]) =>
      COMPANIONS.includes(field) &&
      acrossFields(
        mapped,
        figures.filter((column) => column.name === name),
      ).every((own) => own === 'state'),
  );
  const rest = figures.filter(({ name }) => !companions.some(([, own]) => own === name));
  const single = given.columns?.value ?? (isGiven ? undefined : valueColumn(mapped, rest)?.name);
  const fields =
    isGiven || given.columns?.value
      ? []
      : acrossFields(
          mapped,
          kind === 'expectancy' && single && measureIn(single)
            ? rest.filter(({ name }) => name === single)
            : rest,
        );
  const runsAcross = fields.length > 0 || Object.values(given.readFrom ?? {}).includes('headings');
  const hasNamed = isGiven || named.length > companions.length;
  if (!runsAcross && hasNamed && !given.columns?.value)
    return mergeMappings({ columns: Object.fromEntries(named) }, given);
  const isSingle = single && (!runsAcross || (kind === 'expectancy' && measureIn(single)));
  const columns = { ...Object.fromEntries(companions), ...(isSingle && { value: single }) };
  const mapping = mergeMappings(
    { columns, readFrom: Object.fromEntries(fields.map((field) => [field, 'headings'])) },
    given,
  );
  const texts = free.filter(({ isFigures }) => !isFigures);
  const headed =
    runsAcross && !isSingle && hasNamed && !fields.includes('state')
      ? { readFrom: { quantity: 'headings' as const } }
      : undefined;
  if (kind === 'covariate') return mapping;
  if (kind === 'expectancy')
    return mergeMappings(mergeMappings(describedBy(mapped, 'measure', texts), headed ?? {}), mapping);
  return mergeMappings(headed ?? describedBy({ ...mapped, mapping }, 'quantity', texts), mapping);
}

/** Finds the figures of a table whose labels are placed. */
export function withValues(mapped: MappedTable): Mapping {
  const { kind, mapping } = mapped;
  const mayRunAcross = kind === 'prevalence' && !mapping.columns?.state && !mapping.columns?.value;
  const narrowed = mayRunAcross && !mapping.valueColumns ? statesAlone(mapped) : {};
  const placed = placeValues({ ...mapped, mapping: mergeMappings(narrowed, mapping) });
  if (!narrowed.valueColumns) return placed;
  const own = Object.values(placed.columns ?? {});
  return { ...placed, valueColumns: narrowed.valueColumns.filter((name) => !own.includes(name)) };
}
