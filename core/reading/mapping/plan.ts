import { groupBy } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { quoted, suggestion } from '../../basics/text.ts';
import { keyFields, mappableFields, quantitiesOf } from '../../dataset/fields.ts';
import type { Table } from '../formats/table.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { isFigure } from '../labels/number.ts';
import { findQuantity } from '../labels/quantity.ts';
import { entryOf } from '../../dataset/words.ts';
import type { LabelPlace, Mapping } from '../source.ts';
import { columnsNamed, countsRows, sampleOf, titleLines, usedColumns, type Header } from './header.ts';
import { LabelReader } from './labels.ts';

/** A table with all that is needed to read it. */
export interface MappedTable {
  table: Table;
  header: Header;
  kind: Kind;
  mapping: Mapping;
}

export interface ValueColumn {
  column: number;
  /** Absent if each row, or the whole table, says which quantity it is. */
  quantity?: string;
  flagColumn?: number;
}

/** The cells of a row that make one tidy row, and the labels that their headings give it. */
export interface ValueGroup {
  labels: Map<string, string>;
  values: ValueColumn[];
}

export interface Plan {
  /** Labels that hold for the whole table, or until a section changes them. */
  fixed: Map<string, string>;
  labelColumns: { reader: LabelReader; columns: number[] }[];
  sections: LabelReader[];
  groups: ValueGroup[];
  /** Columns of figures whose heading could not be read. */
  unread: string[];
}

function checkFields({ kind, mapping }: MappedTable): void {
  const known = mappableFields(kind);
  for (const key of ['columns', 'constants', 'readFrom', 'codes', 'units'] as const) {
    const unknown = Object.keys(mapping[key] ?? {}).find((field) => !known.includes(field));
    if (unknown)
      throw new InputError(
        `${key} names ${quoted(unknown)}, which ${kind} data lack. ${suggestion(unknown, known)}`,
      );
  }
}

function fixedLabel({ table, header, mapping }: MappedTable, reader: LabelReader): string | undefined {
  const { field } = reader;
  const constant = entryOf(mapping.constants, field);
  const place = entryOf(mapping.readFrom, field);
  if (place === 'sections')
    return header.titles
      .map((row) => reader.section(row))
      .filter(Boolean)
      .pop();
  if (constant === undefined && place !== 'title' && place !== 'sheet') return undefined;
  const text = constant === undefined ? (table.sheet ?? '') : String(constant);
  const label = place === 'title' ? reader.title(titleLines(table, header)) : reader.sheet(text);
  if (label) return label;
  const where = place === 'title' ? 'the title' : quoted(text);
  throw new InputError(
    `${where} does not give a ${field} that Halecast can read. Set the ${field} as a constant.`,
  );
}

function headingLabels(
  header: Header,
  column: number,
  readers: LabelReader[],
): Map<string, string | null | undefined> {
  const isTaken = (cell: string): boolean => readers.some((reader) => reader.hasRules && reader.cell(cell));
  return new Map(
    readers.map((reader) => [
      reader.field,
      reader.heading(header.headings[column], header.names[column], isTaken),
    ]),
  );
}

/** Columns of figures that the mapping leaves aside, and whose headings name no quantity that Halecast knows. */
function unknownFigures({ header, mapping }: MappedTable): string[] {
  const used = usedColumns(header, mapping);
  return header.names.filter(
    (_, column) =>
      !used.has(column) &&
      !countsRows(header, column) &&
      !header.headings[column].some(findQuantity) &&
      sampleOf(header, column).some(isFigure),
  );
}

function acrossGroups(mapped: MappedTable, readers: LabelReader[], unread: string[]): ValueGroup[] {
  const { header, mapping, kind } = mapped;
  const used = usedColumns(header, mapping);
  const named = mapping.columns?.value ? [mapping.columns.value] : mapping.valueColumns;
  const candidates =
    named?.flatMap((name) => columnsNamed(header, name)) ??
    [...header.names.keys()].filter((column) => readers.length > 0 && !used.has(column));
  // Any heading passes for a state, so there the cells must show that the column holds figures.
  const isRemark = (column: number): boolean =>
    !named && !readers.some(({ hasRules }) => hasRules) && !sampleOf(header, column).some(isFigure);
  const found: { labels: Map<string, string>; value: ValueColumn }[] = [];
  for (const column of candidates) {
    const all = headingLabels(header, column, readers);
    if (kind === 'expectancy' && all.get('quantity') === null) all.set('quantity', 'value');
    const labels = new Map([...all].flatMap(([field, label]) => (label ? [[field, label] as const] : [])));
    const hasFigures = sampleOf(header, column).some(isFigure);
    const before = found.at(-1)?.value;
    const heading = header.headings[column];
    const sharesHeading =
      before?.column === column - 1 && heading.every((cell) => header.headings[column - 1].includes(cell));
    if (before && sharesHeading && !hasFigures) before.flagColumn = column;
    else if (labels.size === readers.length && !isRemark(column)) {
      const quantity = labels.get('quantity');
      labels.delete('quantity');
      found.push({ labels, value: { column, quantity } });
    } else if (hasFigures) unread.push(header.names[column]);
  }
  const alike = groupBy(found, ({ labels }) => JSON.stringify([...labels]));
  return [...alike.values()].flatMap((members) => {
    const values = members.map(({ value }) => value);
    // Two columns for one cell stay apart, so that they are reported as duplicates.
    const isDistinct = new Set(values.map(({ quantity }) => quantity)).size === values.length;
    return (isDistinct ? [values] : values.map((value) => [value])).map((own) => ({
      labels: members[0].labels,
      values: own,
    }));
  });
}

/** Turns a mapping into positions: which cells of a row give which labels and values. */
export function planOf(mapped: MappedTable): Plan {
  checkFields(mapped);
  const { header, kind, mapping } = mapped;
  const readers = [...keyFields(kind), 'quantity', 'flag'].map(
    (field) => new LabelReader(kind, field, mapping),
  );
  const readersFrom = (place: LabelPlace): LabelReader[] =>
    readers.filter(({ field }) => entryOf(mapping.readFrom, field) === place);
  const columnsOf = (field: string): number[] => {
    const name = entryOf(mapping.columns, field);
    return name ? columnsNamed(header, name) : [];
  };
  const named = quantitiesOf(kind)
    .filter((quantity) => quantity !== 'value')
    .flatMap((quantity) => columnsOf(quantity).map((column) => ({ column, quantity })));
  const unread: string[] = [];
  const across = acrossGroups(mapped, readersFrom('headings'), unread);
  const standsAlone = across.length === 0 && named.length > 0 && readersFrom('headings').length === 0;
  const fixed = new Map(quantitiesOf(kind).includes('value') ? [['quantity', 'value']] : []);
  for (const reader of readers) {
    const label = fixedLabel(mapped, reader);
    if (label) fixed.set(reader.field, label);
  }
  return {
    fixed,
    labelColumns: readers
      .map((reader) => ({ reader, columns: columnsOf(reader.field) }))
      .filter(({ columns }) => columns.length > 0),
    sections: readersFrom('sections'),
    groups: standsAlone
      ? [{ labels: new Map(), values: named }]
      : across.map((group) => ({ ...group, values: [...group.values, ...named] })),
    unread: standsAlone ? unknownFigures(mapped) : unread,
  };
}
