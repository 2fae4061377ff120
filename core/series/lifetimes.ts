import { keyId, type SeriesKey } from '../basics/keys.ts';
import { msg, percent } from '../basics/message.ts';
import { note, warning, type Notify } from '../basics/notices.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { Indicator } from '../demography/prevalence.ts';
import {
  chainYears,
  describeMoments,
  lifetimeOf,
  openGroupShares,
  powers,
  remainingLife,
  type ChainYear,
  type Moments,
  type Spread,
  type YearOfDeath,
} from '../demography/rewards.ts';
import type { Reliability } from '../report/report.ts';
import type { SeriesContext } from './context.ts';
import { breakCell, marksOf, sharesOf } from './expectancies.ts';
import { prepareLifeTables } from './life-tables.ts';
import { prepareMeasures } from './measures.ts';
import type { MortalityObservation } from './mortality.ts';
import { prepareSeries, type Observation, type PreparedSeries } from './observations.ts';
import type { HealthOptions } from './options.ts';
import { LIFE_EXPECTANCY } from './states.ts';

export const MEASURE = 'measure';
/** Past this share of the variance, the standard deviation was 4% or more too large in Spain's single-age tables. */
const OPEN_GROUP_SHARE = 0.1;
/** The weights of a total that health bears on, for `breakCell`. */
export const ON_HEALTH = [1, 0];

/** One lifetime total of one population, sex and period, at every single age. */
export interface Lifetime extends SeriesKey {
  indicator: string;
  cause?: string;
  ages: (Spread & { age: number; reliability?: Reliability })[];
  /** The cell of the column `break`. */
  broken: string | null;
}

type Context = SeriesContext<HealthOptions & { reward: 'bernoulli' | 'fixed'; yearOfDeath: YearOfDeath }>;

const SPLIT = note(
  'groups-split',
  msg(
    "Wider age groups are split into single years by a constant hazard, so the means differ slightly from the life table's.",
  ),
  undefined,
  'tenths',
);

/** The chain's single years. Says what it assumes within the table's age groups. */
export function singleYears(table: LifeTable, notify: Notify): ChainYear[] {
  const years = chainYears(table);
  if (years.length > table.ages.length) notify(SPLIT);
  const shares = openGroupShares(years);
  const size = Math.max(shares[0], shares[65 - years[0].age] ?? 0);
  if (size <= OPEN_GROUP_SHARE) return years;
  const message = msg(
    'All ages in the open age group have one death rate, which overstates the spread of life and distorts its skewness. That group supplies up to {share} of the variance of total life at the ages in the summary.',
    { share: percent(size) },
  );
  const advice = msg('Use mortality data with a higher open age group.');
  notify({ ...warning('open-group-spread', 'years', message, { advice }), size });
  return years;
}

/** `marks` are by life-table group. */
export function described(
  life: MortalityObservation,
  years: ChainYear[],
  {
    indicator,
    weights,
    marks = [],
  }: { indicator: string; weights: readonly number[]; marks?: (Reliability | undefined)[] },
  moments: Moments[],
): Lifetime {
  const { population, sex, period, doubtful } = life;
  const ages = years.map(({ age, group }, i) => ({
    ...describeMoments(moments[i]),
    age,
    reliability: marks[group] ?? (doubtful ? ('unreliable' as const) : undefined),
  }));
  return { population, sex, period, indicator, ages, broken: breakCell(life, weights) };
}

/** Total life, with each indicator of the health data and the measure where there are such, one series at a time. */
export function prepareLifetimes(context: Context): {
  health?: PreparedSeries;
  hasMeasure: boolean;
  lifetimes: Iterable<Lifetime>;
} {
  const { data, options, notices } = context;
  const health = data.prevalence || data.survey?.columns.state ? prepareSeries(context) : undefined;
  const measures = prepareMeasures(context);
  const covered = new Set<string>();
  function* totalLife(life: MortalityObservation, years: ChainYear[]): Generator<Lifetime> {
    if (covered.has(keyId(life))) return;
    covered.add(keyId(life));
    yield described(
      life,
      years,
      { indicator: LIFE_EXPECTANCY, weights: [1] },
      remainingLife(years, options.yearOfDeath),
    );
  }
  function* ofHealth(own: Observation, indicators: Indicator[]): Generator<Lifetime> {
    const years = singleYears(own.table, notices.at(own));
    yield* totalLife(own, years);
    for (const { name, weights } of indicators.filter((one) => one.name !== LIFE_EXPECTANCY)) {
      const [first, second, third] = [1, 2, 3].map((k) =>
        sharesOf(
          own,
          weights.map((weight) => weight ** k),
        ),
      );
      const rewards = first.map((share, i): Moments =>
        options.reward === 'fixed' ? powers(share) : [share, second[i], third[i]],
      );
      const about = { indicator: name, weights, marks: marksOf(own, weights) };
      yield described(own, years, about, lifetimeOf(years, rewards, options.yearOfDeath));
    }
  }
  function* lifetimes(): Generator<Lifetime> {
    if (health)
      for (const population of health.populations())
        for (const own of population) yield* ofHealth(own, health.indicators);
    for (const own of measures ?? []) {
      const years = singleYears(own.table, notices.at(own));
      const about = { indicator: MEASURE, weights: ON_HEALTH, marks: own.marks };
      yield* totalLife(own, years);
      yield described(own, years, about, lifetimeOf(years, own.rewards, options.yearOfDeath));
    }
    if (health || measures) return;
    for (const population of prepareLifeTables(context))
      for (const own of population) yield* totalLife(own, singleYears(own.table, notices.at(own)));
  }
  return { health, hasMeasure: measures !== undefined, lifetimes: lifetimes() };
}
