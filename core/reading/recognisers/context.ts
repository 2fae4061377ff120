import { mentions, mergeMappings } from '../answers.ts';
import { COUNTS, keyFields, PROPORTIONS, quantitiesOf } from '../../dataset/fields.ts';
import { findExactAge } from '../labels/age.ts';
import { gradeCodes } from '../labels/flags.ts';
import { isFigure } from '../labels/number.ts';
import { findReferenceDay, findUnit } from '../labels/quantity.ts';
import { findSex } from '../labels/sex.ts';
import { entryOf, folded } from '../../dataset/words.ts';
import { attributesOf } from '../mapping/attributes.ts';
import { columnsNamed, sampleOf, titleLines } from '../mapping/header.ts';
import { LabelReader, quantityIn } from '../mapping/labels.ts';
import { planOf, type MappedTable } from '../mapping/plan.ts';
import { isCountry } from '../../dataset/populations.ts';
import type { LabelPlace, Mapping, Unit } from '../source.ts';
import { freeColumns } from './key-columns.ts';

function cellsOf({ header, mapping }: MappedTable, field: string): string[] {
  const name = entryOf(mapping.columns, field);
  return name ? sampleOf(header, columnsNamed(header, name)[0]) : [];
}

/** Whether rows without figures give the field: above the first figures, and perhaps again further down. */
function hasSections(
  { table: { head }, header }: MappedTable,
  reader: LabelReader,
  isSure: (label?: string) => boolean,
): boolean {
  const firstFigures = head.findIndex((row, i) => i >= header.row && row.slice(1).some(isFigure));
  return head.slice(0, Math.max(0, firstFigures)).some((row, i) => {
    // A place alone on a line of the title is a title; taken for a section, any footnote would replace it.
    const isTitle = !reader.hasRules && i < header.row && row.filter(Boolean).length === 1;
    return i !== header.row - 1 && !isTitle && isSure(reader.section(row));
  });
}

/** Where a label is written that has neither a column nor a heading. */
function placeOf(mapped: MappedTable, field: string): LabelPlace | undefined {
  const { table, header, kind, mapping } = mapped;
  const reader = new LabelReader(kind, field, mapping);
  const isSure = (label?: string | null): boolean => Boolean(label && (reader.hasRules || isCountry(label)));
  if (hasSections(mapped, reader, isSure)) return 'sections';
  const [ofSheet, ofTitle] = [
    table.sheet && field !== 'age' ? reader.sheet(table.sheet) : undefined,
    reader.title(titleLines(table, header)),
  ];
  if (isSure(ofSheet)) return 'sheet';
  return ofTitle ? 'title' : undefined;
}

function fits(unit: Unit, quantity: string): boolean {
  return unit === 'thousands' || unit === 'millions'
    ? COUNTS.includes(quantity) && quantity !== 'n'
    : quantity === 'mx' || PROPORTIONS.includes(quantity);
}

/** Units from a quantity's own heading or label; for a table of one quantity, also from the title and a column of units. */
function unitsOf(mapped: MappedTable): Record<string, Unit> {
  const { table, header, kind, mapping } = mapped;
  const plan = planOf(mapped);
  const own = new Map<string, string[]>();
  const add = (quantity: string | undefined, texts: string[]): unknown =>
    quantity && own.set(quantity, [...(own.get(quantity) ?? []), ...texts]);
  for (const { column, quantity } of plan.groups.slice(0, 1).flatMap(({ values }) => values))
    add(quantity ?? plan.fixed.get('quantity'), header.headings[column]);
  for (const label of new Set(cellsOf(mapped, 'quantity'))) add(quantityIn(kind, label), [label]);
  const filtered = Object.values(mapping.filter ?? {}).flatMap((kept) =>
    kept?.length === 1 ? [String(kept[0])] : [],
  );
  const multiplier = attributesOf(header.names, [])?.column;
  const unitCells = freeColumns(header, mapping).filter(
    ({ name, cells, index }) =>
      /^(unit|uom|einheit)/i.test(name) && cells.length === 1 && index !== multiplier,
  );
  const shared = [...titleLines(table, header), ...unitCells.flatMap(({ cells }) => cells), ...filtered];
  const units = quantitiesOf(kind).flatMap((quantity) => {
    const found = (texts: string[]): Unit | undefined =>
      texts.map(findUnit).find((unit) => unit && fits(unit, quantity));
    const isMain = [...own.keys()].filter((other) => other !== 'n' && other !== 'se').length === 1;
    const legend = titleLines(table, header).filter((line) => quantityIn(kind, line) === quantity);
    const unit =
      own.has(quantity) &&
      (found([...(own.get(quantity) ?? []), ...legend]) ?? (isMain ? found(shared) : undefined));
    return unit ? [[quantity, unit]] : [];
  });
  return Object.fromEntries(units);
}

/** Whether labels are written once for each block of rows, as in merged cells. */
function leavesLabelsBlank({ header, kind, mapping }: MappedTable): boolean {
  const rows = header.sample.filter((row) => row.some(isFigure));
  return keyFields(kind).some((field) => {
    const name = entryOf(mapping.columns, field);
    const cells = name ? rows.map((row) => row[columnsNamed(header, name)[0]] ?? '') : [];
    const blanks = cells.filter((cell) => !cell).length;
    return blanks >= Math.max(2, cells.length / 2) && entryOf(mapping.codes?.[field], '') === undefined;
  });
}

/** Completes a mapping from what surrounds the figures: titles, sections, the sheet's name, units. */
export function withContext(mapped: MappedTable): Mapping {
  const { table, header, kind, mapping: given } = mapped;
  const namesAges = kind === 'expectancy' && cellsOf(mapped, 'measure').some(findExactAge);
  const indicator = ['measure', 'quantity'].find((field) =>
    cellsOf(mapped, field).some((cell) => /male/.test(findSex(cell) ?? '')),
  );
  const columns = indicator ? { sex: entryOf(given.columns, indicator) ?? null } : undefined;
  const open = [
    'population',
    ...(indicator ? [] : ['sex']),
    'year',
    ...(kind === 'covariate' || namesAges ? [] : ['age']),
  ].filter((field) => !mentions(given, field));
  const readFrom = Object.fromEntries(
    open.map((field) => [field, placeOf(mapped, field)]).filter(([, place]) => place),
  );
  let mapping = mergeMappings({ readFrom, columns }, given);
  // An expectancy without a column of ages may be at the age that its name gives.
  if (namesAges) mapping = mergeMappings({ columns: { age: given.columns?.measure ?? null } }, mapping);
  const dated = [
    ...titleLines(table, header).slice(0, 4),
    ...header.names.slice(0, 8),
    ...cellsOf(mapped, 'year').slice(0, 1),
  ];
  const day = dated
    .filter((text) => !/modified|update|extract|stand:/i.test(text))
    .map(findReferenceDay)
    .find(Boolean) as Mapping['peopleAs'];
  const sexes = new Set([...cellsOf(mapped, 'sex'), ...header.headings.flat()].map(folded));
  const proposed: Mapping = {
    units: unitsOf({ ...mapped, mapping }),
    ...(kind === 'mortality' && day && { peopleAs: day }),
    // Beside H for hombre or homem, M is mujer or mulher.
    ...(sexes.has('h') && !sexes.has('f') && { codes: { sex: { M: 'female' } } }),
    ...(leavesLabelsBlank(mapped) && { fillDown: true }),
    ...((mapping.readFrom?.year === 'headings' ||
      table.format === 'PC-Axis' ||
      table.format === 'JSON-stat') && { skipEmpty: true }),
  };
  return mergeMappings(mergeMappings(gradeCodes(header.names), proposed), mapping);
}
