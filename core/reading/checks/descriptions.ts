import { unique } from '../../basics/collections.ts';
import { entryOf } from '../../dataset/words.ts';
import { findColumn, sampleOf, titleLines } from '../mapping/header.ts';
import type { MappedTable } from '../mapping/plan.ts';

/** The distinct cells in the first rows of a field's column. */
export function cellsOf({ header, mapping }: MappedTable, field: string): string[] {
  return unique(sampleOf(header, findColumn(header, entryOf(mapping.columns, field) ?? '')));
}

/** What a table says of itself: titles, headings, and labels that are the same in every row. */
export function descriptions({ table, header, mapping }: MappedTable): string[] {
  const constant = header.names.flatMap((name, column) => {
    const cells = mapping.filter?.[name]?.map(String) ?? unique(sampleOf(header, column));
    return cells.length === 1 ? cells : [];
  });
  return [...titleLines(table, header), table.sheet ?? '', ...unique(header.headings.flat()), ...constant];
}
