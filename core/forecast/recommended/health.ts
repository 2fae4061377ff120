import { lastOf } from '../../basics/collections.ts';
import { differences, sum } from '../../numerics/summary.ts';
import { closed } from '../composition.ts';
import { stateExpectancies, yearsOf, type History } from '../history.ts';
import { TUNING } from './constants.ts';
import { halfGap, minus, sharedLevel, smooth, type Series } from './smoothing.ts';
import { steadyTrend } from './trend.ts';

/** On this scale a share's sampling error does not depend on its size, and 0 and 1 are allowed. */
export function angleOf(share: number): number {
  return Math.asin(Math.sqrt(Math.max(0, Math.min(1, share))));
}

export function shareAt(angle: number): number {
  return Math.sin(Math.max(0, Math.min(Math.PI / 2, angle))) ** 2;
}

/** By year, then state: the shares of life from one age. The last life table weights all years, so only health moves them. */
export function standardisedShares({ records }: History, age: number): number[][] {
  const { table } = lastOf(records);
  return records.map(({ shares }) => closed(stateExpectancies({ table, shares }, [age])[0]));
}

/** For each cut between a state and the next worse one, the angle of the share of life on the better side. */
export function cutSeries(history: History): Series[] {
  const shares = standardisedShares(history, 0);
  return history.states.slice(1).map((_, cut) => ({
    years: yearsOf(history),
    values: shares.map((own) => angleOf(sum(own.slice(0, cut + 1)))),
  }));
}

/** A cut's log-odds in the last year, and their yearly change. */
export interface Cut {
  logOdds: number;
  slope: number;
  trendProbability: number;
}

const NEAREST_TO_BOUND = 1e-6;
/** Nearer to 0 or 1 than this, a small change in the angle would be a wild one in the odds. */
const NEAREST_FOR_SLOPE = 0.01;

export function fitCut(own: Series, otherSex: Series | undefined): Cut {
  const gap = halfGap(own, otherSex);
  const common = steadyTrend(gap ? minus(own, gap) : own);
  const apart = gap ? steadyTrend(gap) : { drift: 0, probability: 0 };
  const drift = common.drift + apart.drift;
  const level = shareAt(sharedLevel(own, drift, gap, apart.drift));
  const within = (margin: number): number => Math.max(margin, Math.min(1 - margin, level));
  const [share, safe] = [within(NEAREST_TO_BOUND), within(NEAREST_FOR_SLOPE)];
  return {
    logOdds: Math.log(share / (1 - share)),
    slope: (2 * drift) / Math.sqrt(safe * (1 - safe)),
    trendProbability: Math.max(common.probability, apart.probability),
  };
}

/** The share of life in each state. Cuts that converge do so ever more slowly, and never cross. */
export function sharesAhead(cuts: readonly Cut[], horizon: number): number[] {
  let logOdds = cuts[0].logOdds + cuts[0].slope * horizon;
  const cumulative = cuts.map((cut, i) => {
    if (i > 0) {
      const distance = Math.max(NEAREST_TO_BOUND, cut.logOdds - cuts[i - 1].logOdds);
      const change = (cut.slope - cuts[i - 1].slope) * horizon;
      logOdds += change >= 0 ? distance + change : distance * (1 + Math.tanh(change / distance));
    }
    return 1 / (1 + Math.exp(-logOdds));
  });
  return differences([0, ...cumulative, 1]);
}

/** Smoothed shares by age and state. Only their odds ratios are used. */
export function sharePattern(history: History): number[][] {
  const years = yearsOf(history);
  return history.records[0].shares.map((own, age) =>
    own.map((_, s) => {
      const values = history.records.map(({ shares }) => shares[age][s]);
      return smooth({ years, values }, TUNING.patternWeight, 0).level;
    }),
  );
}
