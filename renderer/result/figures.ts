import { groupBy, unique } from '../../core/basics/collections.ts';
import { SEXES, type Sex } from '../../core/basics/keys.ts';
import { fixedFormat } from '../../core/basics/number-format.ts';
import { spell } from '../../core/basics/spelling.ts';
import { capitalised } from '../../core/basics/text.ts';
import type { Shown, ShownReport } from '../../core/report/shown.ts';
import { labelOf } from '../../core/report/view.ts';
import { ageName } from '../../core/report/views/ages.ts';
import type { KeyFigure } from '../../core/report/views/key-figures.ts';
import { REGIONAL_LOCALE } from '../format.ts';

type Figure = Shown<KeyFigure>;

/** Key figures that share a heading, with the sexes side by side. */
export interface FigureGroup {
  heading: string;
  /** One for each sex. */
  columns: string[];
  /** `place` names a cell's population, where the heading does not. */
  rows: { label: string; cells: ((Figure & { place?: string }) | undefined)[] }[];
}

/** With more, the ends of their ranking stand for them. */
const MOST_POPULATIONS = 2;

/** A key figure as it may be shown: withheld when unpublishable, marked when unreliable. */
export function figureText(figure: Figure): { value: string; unit: string; note: string } {
  const { estimate, lower, upper, unit, reliability, percent, broken } = figure;
  if (estimate === undefined) return { value: '–', unit: '', note: 'withheld: too few answers' };
  const digits = figure.decimals ?? (unit === 'people' ? 0 : 2);
  const text = fixedFormat(REGIONAL_LOCALE, digits, { percent });
  const interval =
    lower === undefined || upper === undefined
      ? ''
      : text(lower) === text(upper)
        ? `interval narrower than ${text(10 ** -(percent ? digits + 2 : digits))}`
        : `interval ${text(lower)} to ${text(upper)}`;
  return {
    value: text(estimate),
    unit: percent ? '' : figure.approximate ? `${unit}, rounded` : unit,
    note: [interval, reliability, broken && 'break in series'].filter(Boolean).join(', '),
  };
}

function when({ age, year, unit }: Figure, toAge?: number): string[] {
  if (age === undefined) return [String(year)].filter(Boolean);
  const aged = toAge === undefined ? `aged ${age} and over` : `aged ${age} to ${toAge - 1}`;
  return [unit === 'people' ? aged : spell(ageName(age, toAge)).toLowerCase(), String(year)].filter(Boolean);
}

/** A gap between the sexes carries the key of one of them, but is the figure of neither. */
function sexHeading(sex: Sex, about: object | undefined): string {
  const { dimension, base } = (about ?? {}) as { dimension?: string; base?: string };
  const name = labelOf({}, 'sex', sex);
  return dimension === 'sex' && base ? `${name} less ${labelOf({}, 'sex', base).toLowerCase()}` : name;
}

function sexesOf(figures: readonly Figure[]): Sex[] {
  return SEXES.filter((sex) => figures.some((figure) => figure.sex === sex));
}

/** The highest, the next and the lowest. As in a finding, unreliable figures count only where little else is left. */
function ends(figures: Figure[], nameOf: (figure: Figure) => string): FigureGroup['rows'] {
  const orders = sexesOf(figures).map((sex) => {
    const shown = figures.filter((figure) => figure.sex === sex && figure.estimate !== undefined);
    const reliable = shown.filter(({ reliability }) => !reliability);
    return (reliable.length > 1 ? reliable : shown).sort((a, b) => Number(b.estimate) - Number(a.estimate));
  });
  const rowOf = (label: string, at: number, fewest: number): FigureGroup['rows'][number] => ({
    label,
    cells: orders.map((order) => {
      const figure = order.length >= fewest ? order.at(at) : undefined;
      return figure && { ...figure, place: nameOf(figure) };
    }),
  });
  return [rowOf('Highest', 0, 1), rowOf('Next', 1, 3), rowOf('Lowest', -1, 2)].filter(({ cells }) =>
    cells.some(Boolean),
  );
}

/** `kinds` is how many kinds of figure to rank, where there are too many populations to list. */
export function figureGroups(
  figures: readonly Figure[],
  { labels, sampling, about }: Pick<ShownReport, 'labels' | 'sampling' | 'about'>,
  { toAge, kinds = 1 }: { toAge?: number; kinds?: number },
): FigureGroup[] {
  const nameOf = ({ population }: Figure): string => labelOf(labels, 'population', population);
  const groupsOf = (keyOf: (figure: Figure) => string): Figure[][] => [...groupBy(figures, keyOf).values()];
  const leading = figures.filter(({ indicator }) => indicator === figures[0].indicator);
  if (unique(leading.map(({ population }) => population)).length > MOST_POPULATIONS) {
    const ranked = unique(figures.map(({ indicator }) => indicator)).slice(0, kinds);
    return groupsOf(({ indicator, year, age }) => `${year} ${age} ${indicator}`)
      .filter(([{ indicator }]) => ranked.includes(indicator))
      .map((all) => ({ all, own: all.filter(({ broken }) => !(broken && sampling?.ofDifferences)) }))
      .filter(({ own }) => own.some(({ estimate }) => estimate !== undefined))
      .map(({ all, own }) => ({
        heading: capitalised(
          [
            own[0].label,
            ...when(own[0], toAge),
            ...(own.length < all.length ? ['among those without a break'] : []),
          ].join(', '),
        ),
        columns: sexesOf(own).map((sex) => sexHeading(sex, about)),
        rows: ends(own, nameOf),
      }));
  }
  return groupsOf(({ population, year, age }) => `${year} ${age} ${population}`).map((own) => {
    const sexes = sexesOf(own);
    return {
      heading: capitalised([nameOf(own[0]), ...when(own[0], toAge)].join(', ')),
      columns: sexes.map((sex) => sexHeading(sex, about)),
      rows: [...groupBy(own, ({ indicator, label }) => `${indicator} ${label}`).values()].map((alike) => ({
        label: capitalised(alike[0].label),
        cells: sexes.map((sex) => alike.find((figure) => figure.sex === sex)),
      })),
    };
  });
}
