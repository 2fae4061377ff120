import { numberFields } from '../../core/dataset/fields.ts';
import type { Kind } from '../../core/dataset/kinds.ts';
import type { GridColumn } from '../components/types.ts';
import { typedNumber } from '../format.ts';

/** Data are shown with every digit, so that they can be checked against their file. */
export function cellText(cell: string | number | null): string {
  return typeof cell === 'number' ? typedNumber(cell) : (cell ?? '');
}

export function cellTexts(row: readonly (string | number | null)[]): string[] {
  return row.map(cellText);
}

export function gridColumns(kind: Kind, names: readonly string[]): GridColumn[] {
  return names.map((label) => ({ label, numeric: numberFields(kind).includes(label) }));
}

/** "2004 to 2016", from labels in order. */
export function spanOf(labels: readonly string[]): string {
  return labels.length > 1 ? `${labels[0]} to ${labels[labels.length - 1]}` : labels.join('');
}
