import { groupBy, oncePer } from '../../basics/collections.ts';
import { parsePeriod, singleYear, type Period, type SeriesKey, type Sex } from '../../basics/keys.ts';
import { msg, optionRef, quote, type Words } from '../../basics/message.ts';
import { warning, type Notices, type Remark } from '../../basics/notices.ts';
import { textOf } from '../../dataset/columns.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { BREAK_FLAG, MARKED_BREAK_FLAG } from '../../dataset/kinds.ts';
import { ignoresHealth } from '../../demography/prevalence.ts';

/** A change in how a series was measured. */
export interface Break {
  /** The first year of the new series. */
  year: number;
  /** The publisher flags it, the user has marked it, a share jumps for good, or a state appears or disappears. */
  cause: 'flag' | 'marked' | 'jump' | 'state';
  /** A break in health leaves life expectancy comparable. */
  of: 'mortality' | 'health';
  state?: string;
}

export type People = Pick<SeriesKey, 'population' | 'sex'>;

type Flagged = People & Pick<Break, 'year' | 'cause'>;

const flaggedByDataset = oncePer(flaggedIn);

function flaggedIn(dataset: Dataset): Map<string, Flagged[]> {
  const flag = textOf(dataset, 'flag');
  const causes = flag.labels.map((label) => {
    const flags = label.split(' ');
    return flags.includes(MARKED_BREAK_FLAG) ? 'marked' : flags.includes(BREAK_FLAG) ? 'flag' : undefined;
  });
  const keys = ['population', 'sex', 'year'].map((name) => textOf(dataset, name));
  const found = new Map<string, Flagged>();
  for (let row = 0; row < dataset.length; row++) {
    const cause = causes[flag.codes[row]];
    if (!cause) continue;
    const [population, sex, year] = keys.map(({ codes, labels }) => labels[codes[row]]);
    found.set(`${sex} ${year} ${population}`, {
      population,
      sex: sex as Sex,
      year: parsePeriod(year).first,
      cause,
    });
  }
  return groupBy(found.values(), ({ population }) => population);
}

/** The breaks that the publisher flags or the user has marked on a dataset. One in either sex is one in both together. */
export function flaggedBreaks(
  dataset: Dataset | undefined,
  { population, sex }: People,
  of: Break['of'],
): Break[] {
  if (!dataset?.columns.flag) return [];
  return (flaggedByDataset(dataset).get(population) ?? [])
    .filter((own) => own.sex === sex || sex === 'total' || (own.sex === 'total' && own.cause === 'flag'))
    .map(({ year, cause }) => ({ year, cause, of }));
}

/** The breaks that the option `breaks` lists. */
export function listedBreaks({ breaks = [] }: { breaks?: number[] }, of: Break['of']): Break[] {
  return breaks.map((year) => ({ year, cause: 'marked', of }));
}

/** In order of years. Of several in one year and one kind of data, the first given stands. */
export function distinctBreaks(breaks: readonly Break[]): Break[] {
  return [...groupBy(breaks, ({ year, of }) => `${year} ${of}`).values()]
    .map(([first]) => first)
    .sort((a, b) => a.year - b.year);
}

/** The breaks that lie between the first and the last year of some periods. */
export function breaksWithin(breaks: readonly Break[], periods: readonly Period[]): Break[] {
  const first = Math.min(...periods.map((period) => period.first));
  const last = Math.max(...periods.map((period) => period.last));
  return breaks.filter(({ year }) => year > first && year <= last);
}

/** Whether a break bears on an indicator with these weights for the states. */
export function bearsOn({ of }: Break, weights: readonly number[]): boolean {
  return of === 'mortality' || !ignoresHealth(weights);
}

const NO_TREND = msg('Figures before and after it are not comparable.');

function breakMessage({ cause, of, state = '' }: Break): Words {
  if (cause === 'flag') {
    return msg(
      '{of, select, mortality {The publisher flags a break in the mortality series.} other {The publisher flags a break in the health series.}} {consequence}',
      { of, consequence: NO_TREND },
    );
  }
  if (cause === 'marked')
    return msg('A break in series has been marked. {consequence}', { consequence: NO_TREND });
  if (cause === 'state') {
    return msg('The health series has a break: the state {state} appears or disappears. {consequence}', {
      state: quote(state),
      consequence: NO_TREND,
    });
  }
  return msg(
    'The health series seems to have a break: a share jumps by more than chance explains. {consequence}',
    { consequence: NO_TREND },
  );
}

export function breakRemark(found: Break): Remark {
  const remedy = {
    advice: msg('If the change is real, turn off {option}.', {
      option: optionRef('findBreaks'),
    }),
    options: { findBreaks: false },
  };
  return warning(
    `break-${found.cause}`,
    'years',
    breakMessage(found),
    found.cause === 'jump' ? remedy : undefined,
  );
}

/**
 * Warns of the breaks that one population and sex's periods span, and gives each period the breaks that part it
 * from the period before, or that lie within it. `series` are in order of time.
 */
export function markBreaks<S extends SeriesKey>(
  series: readonly S[],
  breaks: readonly Break[],
  notices: Notices,
): (S & { breaks: Break[] })[] {
  return series.map((own, t) => {
    const spanned = breaksWithin(breaks, [series[Math.max(0, t - 1)].period, own.period]);
    for (const found of spanned) notices.add(breakRemark(found), { ...own, period: singleYear(found.year) });
    return { ...own, breaks: spanned };
  });
}
