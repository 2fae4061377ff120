import type { ShownFigure } from '../../core/report/shown.ts';
import { labelOf } from '../../core/report/view.ts';
import { capitalised } from '../../core/basics/text.ts';

function formatValue(value: number, { estimate, unit }: ShownFigure): string {
  const digits = unit === 'people' ? 0 : unit === 'years' && Math.abs(estimate) >= 10 ? 1 : 2;
  return value.toLocaleString(undefined, { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** A headline figure as it may be shown: withheld when unpublishable, marked when unreliable. */
export function figureText(figure: ShownFigure): {
  value: string;
  unit: string;
  note: string;
} {
  const { estimate, lower, upper, unit, reliability } = figure;
  if (reliability === 'unpublishable') return { value: '–', unit: '', note: 'withheld: too few answers' };
  const interval =
    lower === undefined || upper === undefined
      ? ''
      : `interval ${formatValue(lower, figure)} to ${formatValue(upper, figure)}`;
  return {
    value: formatValue(estimate, figure),
    unit,
    note: [interval, reliability].filter(Boolean).join(', '),
  };
}

/** The figures of one population, sex, age and year: each the wanted one, or else the first that there is. */
export function figuresAt(figures: ShownFigure[], wanted: Record<string, unknown>): ShownFigure[] {
  return (['population', 'sex', 'age', 'year'] as const).reduce((kept, key) => {
    const own = kept.filter((figure) => figure[key] === wanted[key]);
    return own.length > 0 ? own : kept.filter((figure) => figure[key] === kept[0][key]);
  }, figures);
}

/** "Sweden, women, age 65, 2030". */
export function figurePlace({ population, sex, age, year }: ShownFigure, toAge: unknown): string {
  const from = age === 0 ? 'at birth' : `age ${age}`;
  const start = age === undefined ? [] : [toAge === undefined ? from : `ages ${age} to ${toAge}`];
  return capitalised([population, labelOf({}, 'sex', sex).toLowerCase(), ...start, year].join(', '));
}
