import { mentions, mergeMappings } from '../answers.ts';
import { COUNTS, keyFields, PROPORTIONS, quantitiesOf } from '../fields.ts';
import { findExactAge } from '../labels/age.ts';
import { isFigure } from '../labels/number.ts';
import { findReferenceDay, findUnit } from '../labels/quantity.ts';
import { entryOf, folded } from '../labels/words.ts';
import { columnsNamed, sampleOf, titleLines } from '../mapping/header.ts';
import { LabelReader, quantityIn } from '../mapping/labels.ts';
import { planOf, type MappedTable } from '../mapping/plan.ts';
import { isCountry } from '../populations.ts';
import type { LabelPlace, Mapping, Unit } from '../source.ts';
import { freeColumns } from './key-columns.ts';

function cellsOf({ header, mapping }: MappedTable, field: string): string[] {
  const name = entryOf(mapping.columns, field);
  return name ? sampleOf(header, columnsNamed(header, name)[0]) : [];
}

/** Where a label is written that has neither a column nor a heading. */
function placeOf({ table, header, kind, mapping }: MappedTable, field: string): LabelPlace | undefined {
  const reader = new LabelReader(kind, field, mapping);
  const isSure = (label: string | null | undefined): boolean =>
    Boolean(label && (reader.hasRules || isCountry(label)));
  const bare = table.head.filter(
    (row, i) =>
      i !== header.row - 1 &&
      (row.filter(Boolean).length === 1 || (i < header.row && row.filter(Boolean).length === 2)),
  );
  const sections = bare.map((row) => reader.section(row));
  const startsBlock = table.head.slice(
    0,
    table.head.findIndex((row, i) => i >= header.row && row.slice(1).some(isFigure)),
  );
  if (
    field !== 'age' &&
    sections.some(isSure) &&
    startsBlock.some((row) => bare.includes(row) && isSure(reader.section(row)))
  ) {
    const isInTitleAlone =
      !reader.hasRules &&
      !table.head.slice(header.row).some((row) => bare.includes(row) && isSure(reader.section(row)));
    if (
      !isInTitleAlone ||
      header.titles.some((row) => row.filter(Boolean).length === 2 && isSure(reader.section(row)))
    )
      return 'sections';
  }
  if (table.sheet && field !== 'age' && isSure(reader.sheet(table.sheet))) return 'sheet';
  return reader.title(titleLines(table, header)) ? 'title' : undefined;
}

/** An expectancy without a column of ages is at the age that its name gives, or at birth. */
function expectancyAge(mapped: MappedTable): Mapping {
  const measure = mapped.mapping.columns?.measure;
  if (measure && cellsOf(mapped, 'measure').some(findExactAge)) return { columns: { age: measure } };
  return placeOf(mapped, 'age') ? { readFrom: { age: 'title' } } : { constants: { age: 0 } };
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
  const unitCells = freeColumns(header, mapping).filter(
    ({ name, cells }) => /^(unit|uom|scalar.factor|einheit)/i.test(name) && cells.length === 1,
  );
  const shared = [...titleLines(table, header), ...unitCells.flatMap(({ cells }) => cells)];
  const units = quantitiesOf(kind).flatMap((quantity) => {
    const found = (texts: string[]): Unit | undefined =>
      texts.map(findUnit).find((unit) => unit && fits(unit, quantity));
    const isMain = [...own.keys()].filter((other) => other !== 'n' && other !== 'se').length === 1;
    const unit =
      own.has(quantity) && (found(own.get(quantity) ?? []) ?? (isMain ? found(shared) : undefined));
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
  const open = ['population', 'sex', 'year'].filter((field) => !mentions(given, field));
  const readFrom = Object.fromEntries(
    open.map((field) => [field, placeOf(mapped, field)]).filter(([, place]) => place),
  );
  let mapping = mergeMappings({ readFrom }, given);
  if (kind === 'expectancy' && !mentions(given, 'age'))
    mapping = mergeMappings(expectancyAge(mapped), mapping);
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
  return mergeMappings(proposed, mapping);
}
