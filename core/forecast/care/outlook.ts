import { msg } from '../../basics/message.ts';
import { note, warning } from '../../basics/notices.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { healthExpectancies } from '../../demography/sullivan.ts';
import type { YearRecord } from '../history.ts';
import type { ForecastYear, Notify } from '../model.ts';
import { driversOf, indicatorShares, type Drivers } from './people.ts';
import { scenarioShares } from './scenarios.ts';

export const SCENARIOS = [
  'constant-prevalence',
  'constant-healthy-years',
  'half-gain',
  'constant-unhealthy-years',
  'constant-share',
  'forecast',
] as const;
export type Scenario = (typeof SCENARIOS)[number];

/** What is known of one population and sex, all on the base year's ages but the forecast. */
export interface Prospects {
  base: YearRecord;
  /** Of the year before the base year. */
  before?: LifeTable;
  /** By year, from the base year on, then by age. */
  people: Map<number, number[]>;
  tables: Map<number, LifeTable>;
  /** A model's central path. */
  forecast?: Map<number, ForecastYear>;
}

/** One year under one scenario. */
export interface Outlook {
  year: number;
  scenario: Scenario;
  /** By age. */
  people: number[];
  /** By age, then state. */
  shares: number[][];
  table?: LifeTable;
}

/** In years. Below this, a miss is rounding error. */
const EXACT = 1e-9;
const NOTABLE_MISS = 0.1;
/** In years: about twice a usual year's gain in life expectancy. */
const NOTABLE_FALL = 0.3;

const LOW_BASE = warning(
  'low-base-year',
  'years',
  msg(
    'Life expectancy fell in the base year. The scenarios about the years of life gained take its recovery for a gain, which widens their range.',
  ),
  { advice: msg('If the year was unusual, end the selected years before it.') },
);

const CUT = msg(
  'At some ages a scenario would need a healthy share below 0% or above 100%. It stops there, so the scenario is not fully met.',
);

const SLIGHTLY_CUT = msg(
  "At some ages a scenario's healthy share is cut to 0% or 100%. That moves no expectancy by more than a tenth of a year.",
);

/** A model may have joined age groups, which then share its figure. */
function onAges({ table, shares }: ForecastYear, { ages }: LifeTable): number[][] {
  return ages.map(({ start }) => shares[table.ages.findIndex((group) => group.end > start)]);
}

function sharesUnder(
  scenario: Scenario,
  { base, before, tables, forecast }: Prospects,
  healthy: readonly number[],
  notify: Notify,
): (year: number) => number[][] | undefined {
  if (scenario === 'constant-prevalence') return () => base.shares;
  if (scenario === 'forecast')
    return (year) => {
      const own = forecast?.get(year);
      return own && onAges(own, base.table);
    };
  if (before && before.expectancies[0] - base.table.expectancies[0] > NOTABLE_FALL)
    notify(LOW_BASE, base.year);
  const sharesIn = scenarioShares(base, healthy, scenario);
  return (year) => {
    const table = tables.get(year);
    if (!table) return undefined;
    const { shares, missed } = sharesIn(table);
    if (missed > NOTABLE_MISS) notify(warning('shares-cut', 'tenths', CUT), year);
    else if (missed > EXACT) notify(note('shares-cut-slightly', SLIGHTLY_CUT, undefined, 'tenths'), year);
    return shares;
  };
}

/** By year, then scenario. One that lacks its life table or forecast is left out. */
export function outlooksOf(
  prospects: Prospects,
  scenarios: readonly Scenario[],
  healthy: readonly number[],
  notify: Notify,
): Outlook[] {
  const { base, tables } = prospects;
  const rules = scenarios.map((scenario) => sharesUnder(scenario, prospects, healthy, notify));
  return [...prospects.people].flatMap(([year, people]) =>
    scenarios.flatMap((scenario, i) => {
      const shares = year === base.year ? base.shares : rules[i](year);
      return shares ? { year, scenario, people, shares, table: tables.get(year) } : [];
    }),
  );
}

/** The people in an indicator from the age group at `from` up, and their expectancy, which is NaN without a life table. */
export function countOf(
  base: Outlook,
  later: Outlook,
  weights: readonly number[],
  from: number,
): Drivers & { expectancy: number } {
  const [before, after] = [base, later].map(({ people, shares }) => ({
    people: people.slice(from),
    shares: indicatorShares(shares.slice(from), weights),
  }));
  const { table, shares } = later;
  return {
    ...driversOf(before, after),
    expectancy: table ? healthExpectancies(table, indicatorShares(shares, weights))[from] : NaN,
  };
}
