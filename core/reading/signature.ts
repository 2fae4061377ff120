import { unique } from '../basics/collections.ts';
import type { Table } from './formats/table.ts';
import { findQuantity } from './labels/quantity.ts';
import { wordsOf } from '../dataset/words.ts';
import { headerOf, titleLines } from './mapping/header.ts';
import { findHeader } from './recognisers/find-header.ts';

/** A table's headings without their years, and what its title says that it counts. */
function layoutOf(table: Table): string[] {
  const position = findHeader(table);
  if (!position) return [];
  const header = headerOf(table, position);
  const headings = header.headings.map((cells) =>
    wordsOf(cells.join(' '))
      .replace(/\b\d{4}( \d\d)?\b/g, '')
      .trim(),
  );
  return [
    JSON.stringify([
      titleLines(table, header).map(findQuantity).find(Boolean),
      unique(headings.filter(Boolean)),
    ]),
  ];
}

/** FNV-1a, 64 bits. */
export function hash(text: string): string {
  let value = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text))
    value = BigInt.asUintN(64, (value ^ BigInt(byte)) * 0x100000001b3n);
  return value.toString(16).padStart(16, '0');
}

/** Equal for files of one layout, whatever their names, order, years and figures. It ignores the mapping. */
export function signatureOf(tables: readonly Table[]): string {
  return hash(unique(tables.flatMap(layoutOf)).sort().join('\n'));
}
