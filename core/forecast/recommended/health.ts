import { lastOf } from '../../basics/collections.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { indicatorCovariance } from '../../demography/prevalence.ts';
import { surveyVariances } from '../../demography/sullivan.ts';
import { differences, dot, mean, sum } from '../../numerics/summary.ts';
import { rakeShares } from '../benchmarks/raking.ts';
import type { YearRecord } from '../history.ts';
import type { Series } from './filter.ts';
import { standardTable } from './life.ts';
import type { Part } from './mixture.ts';
import { anchorsOf, calibrated, latest, meanFrom, recentWeights, sameAgeIn, totalsOf } from './pattern.ts';
import { outlookOf, type Outlook } from './posterior.ts';
import { healthPriors } from './priors.ts';

/** On this scale a share's sampling error does not depend on its size, and 0 and 1 are allowed. */
export function angleOf(share: number): number {
  return Math.asin(Math.sqrt(Math.max(0, Math.min(1, share))));
}

export function shareAt(angle: number): number {
  return Math.sin(Math.max(0, Math.min(Math.PI / 2, angle))) ** 2;
}

/** P(1 − P), kept from zero: near the bounds, a small change in the angle would be a wild one in the odds. */
function spreadOf(share: number): number {
  return Math.max(0.01, share * (1 - share));
}

function shareOfLife(standard: LifeTable, shares: number[][], age: number, weights: number[]): number {
  const byAge = shares.map((own) => dot(own, weights));
  return meanFrom(age, standard.personYears, byAge);
}

/** The angle of an indicator's share of life from any age. One life table weights all years, so only health moves it. */
export function healthSeries(
  records: readonly YearRecord[],
  standard: LifeTable,
  weights: number[],
): (age: number) => Series {
  const ofYears = records.map(
    ({ survey }) =>
      survey && surveyVariances(standard, survey.mixes, indicatorCovariance(survey.prevalence, weights)),
  );
  return (age) => {
    const shares = records.map((record) => shareOfLife(standard, record.shares, age, weights));
    const variances = shares.map(
      (share, t) => (ofYears[t]?.[age] ?? NaN) / standard.expectancies[age] ** 2 / (4 * spreadOf(share)),
    );
    const known = variances.filter(Number.isFinite);
    const usual = known.length > 0 ? mean(known) : 0;
    return {
      years: records.map(({ year }) => year),
      values: shares.map(angleOf),
      variances: variances.map((variance) => (Number.isFinite(variance) ? variance : usual)),
    };
  };
}

const NEAREST_TO_BOUND = 1e-9;

function logOddsOf(share: number): number {
  const within = Math.max(NEAREST_TO_BOUND, Math.min(1 - NEAREST_TO_BOUND, share));
  return Math.log(within / (1 - within));
}

/** A cut between a state and the next worse one: the recent share of life on its better side, and that share's forecast angles. */
interface Cut {
  recent: number;
  nextYear: number;
  thisYear: number;
}

/**
 * The share of life in each state. After the first year a cut moves in the log-odds, so that it never reaches a bound.
 * Cuts that come within half their recent distance close in ever more slowly, and never cross.
 */
export function sharesBetween(cuts: readonly Cut[]): number[] {
  let previous = -Infinity;
  const cumulative = cuts.map(({ recent, nextYear, thisYear }, i) => {
    const start = shareAt(nextYear);
    const free = logOddsOf(start) + (2 * (thisYear - nextYear)) / Math.sqrt(spreadOf(start));
    const near =
      i > 0 ? Math.max(NEAREST_TO_BOUND, logOddsOf(recent) - logOddsOf(cuts[i - 1].recent)) / 2 : 0;
    previous = free - previous >= near ? free : previous + near * Math.exp((free - previous) / near - 1);
    return 1 / (1 + Math.exp(-previous));
  });
  return differences([0, ...cumulative, 1]);
}

/** One year's health. */
export interface HealthYear {
  /** By age, then state. */
  shares: number[][];
  /** The distribution of an indicator's angle from an age, and where `shares` stand in it. */
  spreadAt(age: number, weights: number[]): { parts: Part[]; centre: number };
}

interface Fit {
  series: Series;
  outlook: Outlook;
}

export interface HealthForecast {
  /** For each cut, the weights of the states on its better side. */
  cuts: number[][];
  fitOf(age: number, weights: number[]): Fit;
  inYear(year: number): HealthYear;
}

/** From the last of `observed` up to `toYear`. */
export function forecastHealth(
  observed: readonly YearRecord[],
  otherSex: readonly YearRecord[],
  toYear: number,
): HealthForecast {
  const records = latest(observed);
  const lastYear = lastOf(records).year;
  const lent = otherSex.filter(({ year }) => year >= records[0].year && year <= lastYear);
  const standard = standardTable(records);
  const lentStandard = lent.length > 0 ? standardTable(lent) : undefined;
  const fitter = (weights: number[]): ((age: number) => Fit) => {
    const own = healthSeries(records, standard, weights);
    const other = lentStandard && healthSeries(lent, lentStandard, weights);
    const fits: Fit[] = [];
    return (age) => {
      if (fits[age]) return fits[age];
      const series = own(age);
      const same = sameAgeIn(lentStandard?.ages ?? [], standard.ages, age);
      const priors = healthPriors(Math.sqrt(lastOf(series.variances)));
      const outlook = outlookOf(series, same >= 0 ? other?.(same) : undefined, priors, toYear - lastYear);
      return (fits[age] = { series, outlook });
    };
  };
  const fitters: Record<string, (age: number) => Fit> = {};
  const fitOf = (age: number, weights: number[]): Fit => (fitters[weights.join()] ??= fitter(weights))(age);

  const byYear = recentWeights(records);
  const pattern = standard.ages.map((_, age) =>
    totalsOf(
      byYear,
      records.map(({ shares }) => shares[age]),
    ),
  );
  const cuts = pattern[0].slice(1).map((_, cut) => pattern[0].map((_, state) => Number(state <= cut)));
  const anchors = anchorsOf(standard.ages);
  return {
    cuts,
    fitOf,
    inYear(year) {
      const h = year - lastYear - 1;
      const goals = anchors.map((age) => {
        const shares = sharesBetween(
          cuts.map((weights) => {
            const { years } = fitOf(age, weights).outlook;
            const recent = shareOfLife(standard, pattern, age, weights);
            return { recent, nextYear: years[0].mean, thisYear: years[h].mean };
          }),
        );
        return shares.map((share) => share * sum(standard.personYears.slice(age)));
      });
      const shares = calibrated(standard.personYears, pattern, anchors, goals, rakeShares);
      return {
        shares,
        spreadAt: (age, weights) => ({
          parts: fitOf(age, weights).outlook.years[h].parts,
          centre: angleOf(shareOfLife(standard, shares, age, weights)),
        }),
      };
    },
  };
}
