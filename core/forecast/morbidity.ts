import { lastOf } from '../basics/collections.ts';
import { unhealthyWeights } from '../demography/morbidity.ts';
import { Random } from '../numerics/random.ts';
import { dot, sum } from '../numerics/summary.ts';
import { stateExpectancies } from './history.ts';
import type { FitRequest, ForecastYear, Simulate } from './model.ts';

/**
 * How the unhealthy part of life changes from the last fitted year to the last forecast one. It falls (compression),
 * rises while the worst state does not (dynamic equilibrium), or rises with it (expansion).
 */
export interface MorbidityChange {
  /** Among the reported ages. */
  ageIndex: number;
  scale: 'years' | 'share';
  /** On the central path. */
  change: number;
  compression: number;
  /** NaN where the data do not tell mild from severe states. */
  equilibrium: number;
  expansion: number;
}

/** With the default 100 paths each, a probability's standard error stays near one point. */
const MOST_RESAMPLES = 40;

export function readMorbidity(
  request: FitRequest,
  path: ForecastYear[],
  simulate: Simulate,
): MorbidityChange[] {
  const { history, healthy, settings, years, ages } = request;
  if (new Set(healthy.weights).size === 1) return [];
  const { all: unhealthy, severe } = unhealthyWeights(healthy.weights);
  const hasLevels =
    severe !== undefined && history.records.some(({ shares }) => shares.some((own) => lastOf(own) > 0));
  const states = unhealthy.length;
  const futures = ages.map((): number[][] => []);
  for (let resample = 0; resample < Math.min(settings.resamples, MOST_RESAMPLES); resample++) {
    simulate(new Random(settings.seed, history.population, history.sex, resample), (h, draws) => {
      if (h < years.length - 1) return;
      futures.forEach((own, a) =>
        draws[0].forEach((_, p) => own.push(unhealthy.map((_, s) => draws[a * states + s][p]))),
      );
    });
  }
  return stateExpectancies(lastOf(history.records), ages).flatMap((before, ageIndex) =>
    (['years', 'share'] as const).map((scale) => {
      const unit = (stateYears: number[]): number => (scale === 'years' ? 1 : sum(stateYears));
      const change = (after: number[], of: (stateYears: number[]) => number): number =>
        of(after) / unit(after) - of(before) / unit(before);
      const all = (stateYears: number[]): number => dot(stateYears, unhealthy);
      const count = futures[ageIndex].length;
      const changes = futures[ageIndex].map((after) => change(after, all));
      const rising = futures[ageIndex].filter((_, p) => changes[p] > 0);
      const mild = hasLevels ? rising.filter((after) => change(after, lastOf) <= 0).length : 0;
      return {
        ageIndex,
        scale,
        change: change(lastOf(path).expectancies[ageIndex], all),
        compression: changes.filter((value) => value < 0).length / count,
        equilibrium: hasLevels ? mild / count : NaN,
        expansion: (rising.length - mild) / count,
      };
    }),
  );
}

/** The reading that has a probability of `level` or more. A `rise` is expansion or equilibrium, without telling which. */
export function likelyReading(
  { compression, equilibrium, expansion }: MorbidityChange,
  level: number,
): 'compression' | 'dynamic equilibrium' | 'expansion' | 'rise' | 'unclear' {
  if (compression >= level) return 'compression';
  if (expansion >= level) return 'expansion';
  if (equilibrium >= level) return 'dynamic equilibrium';
  return equilibrium + expansion >= level ? 'rise' : 'unclear';
}
