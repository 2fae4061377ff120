import { forEachSeries } from '../../basics/batch.ts';
import { groupBy, lastOf } from '../../basics/collections.ts';
import type { Sex } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { note, warning, type Notices } from '../../basics/notices.ts';
import { centralInterval, type Interval } from '../../numerics/quantile.ts';
import { Random } from '../../numerics/random.ts';
import { mean } from '../../numerics/summary.ts';
import { placeOf } from './published.ts';
import { FEWEST_YEARS, rankingAt, RECORD, requireYears, type Ranking, type Records } from './records.ts';
import { leastSquaresSlope, simulateSlopes } from './slopes.ts';

interface Context {
  options: { draws: number; level: number; seed: number };
  notices: Notices;
}

export interface Slope extends Interval {
  sex: Sex;
  indicator: 'bphale' | 'bple' | 'gap';
  method: 'record' | 'countries' | 'least-squares';
  years: number[];
  /** Those that the years span. */
  breaks: number[];
  doubtful: boolean;
  estimate: number;
}

const ACROSS_BREAK = warning(
  'break-in-record',
  'whole',
  msg('The record has a break in series, so a slope across it is no trend, and is marked unreliable.'),
  { advice: msg('Select the years from the last break on, or leave out the country that has it.') },
);
const NOT_SIMULATED = note(
  'slope-not-simulated',
  msg('A record without published intervals has only a least-squares slope, and nothing is drawn for it.'),
);
const PARTLY_EXACT = note(
  'slope-partly-exact',
  msg('In the simulations, figures without a published interval count as exact.'),
);

/** The slopes of one record, or with `less` of the difference between two. */
function slopesOf(
  { options: { draws, level, seed }, notices }: Context,
  key: Pick<Slope, 'indicator' | 'breaks'>,
  series: Ranking[],
  less?: Ranking[],
): Slope[] {
  const { sex } = series[0];
  const years = series.map(({ year }) => year);
  const values = series.map(({ ranked }, t) => ranked[0].value - (less?.[t].ranked[0].value ?? 0));
  const breaks = key.breaks.filter((year) => year > years[0] && year <= lastOf(years));
  for (const year of breaks) notices.add(ACROSS_BREAK, placeOf({ population: RECORD, sex, year }));
  const all = [...series, ...(less ?? [])];
  const doubtful = breaks.length > 0 || all.some(({ ranked }) => ranked[0].doubtful);
  const common = { ...key, sex, years, breaks, doubtful };
  const plain: Slope = { ...common, method: 'least-squares', ...leastSquaresSlope(years, values, level) };
  if (!all.some(({ ranked }) => ranked[0].sd > 0)) {
    notices.add(NOT_SIMULATED);
    return [plain];
  }
  if (all.some(({ ranked }) => ranked.some(({ sd }) => Number.isNaN(sd)))) notices.add(PARTLY_EXACT);
  const simulated = (['record', 'countries'] as const).map((method): Slope => {
    const simulate = (rankings: Ranking[], stream: string): Float64Array => {
      const fields = rankings.map(({ ranked }) =>
        ranked.slice(0, method === 'record' ? 1 : undefined).map(({ value, sd }) => ({ value, sd: sd || 0 })),
      );
      return simulateSlopes(years, fields, draws, new Random(seed, 'record-trends', sex, method, stream));
    };
    const subtracted = less && simulate(less, 'bphale');
    const slopes = simulate(series, key.indicator).map((slope, d) => slope - (subtracted?.[d] ?? 0));
    return { ...common, method, estimate: mean(slopes), ...centralInterval(slopes, level) };
  });
  return [...simulated, plain];
}

/** For each sex, the slopes of the record healthy life expectancy and, in the years that have both, of the other record and the gap. */
export function recordSlopes(context: Context, { le, hale }: Records): Slope[] {
  const sexes = [...groupBy(hale, ({ sex }) => sex)].map(([sex, own]) => ({ population: RECORD, sex, own }));
  return forEachSeries(sexes, context.notices, ({ population, sex, own }) => {
    const years = own.map(({ year }) => year);
    requireYears(years, msg('A year counts if it has a record.'));
    const shared = own.filter(({ year }) => rankingAt(le, sex, year));
    const life = shared.flatMap(({ year }) => rankingAt(le, sex, year) ?? []);
    const [ofHealthy, ofLife] = [hale, le].map((all) =>
      all.flatMap((one) => (one.sex === sex ? one.breaks : [])),
    );
    const slopes = slopesOf(context, { indicator: 'bphale', breaks: ofHealthy }, own);
    if (life.length >= FEWEST_YEARS)
      return [
        ...slopes,
        ...slopesOf(context, { indicator: 'bple', breaks: ofLife }, life),
        ...slopesOf(context, { indicator: 'gap', breaks: [...ofHealthy, ...ofLife] }, life, shared),
      ];
    const message = msg('Fewer than {fewest} years have both records, so the gap has no slope.', {
      fewest: FEWEST_YEARS,
    });
    if (le.length > 0) context.notices.add(note('gap-no-slope', message), { population, sex });
    return slopes;
  }).flat();
}
