import { fixedFormat } from '../../../basics/number-format.ts';
import { msg } from '../../../basics/message.ts';
import { spell, type Wording } from '../../../basics/spelling.ts';
import type { Mark, Pivot, PivotCell, PivotColumn, PivotNote, PivotRow } from './model.ts';

/** The same in every language. */
export const MARK_SYMBOLS: Record<Mark, string> = {
  unreliable: '*',
  withheld: '..',
  break: '(b)',
  incomparable: '(x)',
  flagged: '†',
};

const MOST_DECIMALS = 3;

export function noteText({ mark, text }: PivotNote): string {
  return mark ? `${MARK_SYMBOLS[mark]} ${text}` : text;
}

/** The bounds of a difference are finer where the one that decides its direction would show as zero. */
function boundDecimals({ decimals, signed, percent }: PivotColumn, [lower, upper]: [number, number]): number {
  const margin = (percent ? 100 : 1) * (lower > 0 ? lower : upper < 0 ? -upper : Infinity);
  let digits = decimals;
  while (signed && digits < MOST_DECIMALS && margin * 10 ** digits < 0.5) digits++;
  return digits;
}

/** Writes the cells of one column without their marks. */
export function figureFormatter(column: PivotColumn, wording: Wording): (cell: PivotCell | null) => string {
  const usual = fixedFormat(wording.locale, column.decimals, column);
  const number = (value: number, digits = column.decimals): string =>
    (digits === column.decimals ? usual : fixedFormat(wording.locale, digits, column))(value);
  return (cell) => {
    if (!cell?.bounds) return typeof cell?.value === 'number' ? number(cell.value) : (cell?.value ?? '');
    const digits = boundDecimals(column, cell.bounds);
    const [lower, upper] = cell.bounds.map((bound) => number(bound, digits));
    if (cell.bounds[0] === cell.bounds[1] && column.decimals === 0) return lower;
    return spell(msg('{lower} to {upper}', { lower, upper }), wording);
  };
}

/** "*", " (b)" or nothing: what follows a figure. A space in it does not break. */
export function marksText(cell: PivotCell | null): string {
  const symbols = (cell?.marks ?? []).map((mark) => MARK_SYMBOLS[mark]);
  return symbols
    .map((symbol) => (symbol.startsWith('(') && cell?.value !== null ? `\u00a0${symbol}` : symbol))
    .join('');
}

/** Gives the text of a row's cells, with their marks. The row's stub goes before them. */
export function pivotFormatter(
  { columns }: Pick<Pivot, 'columns'>,
  wording: Wording,
): (row: PivotRow) => string[] {
  const formats = columns.map((column) => figureFormatter(column, wording));
  return ({ cells }) => cells.map((cell, c) => formats[c](cell) + marksText(cell));
}
