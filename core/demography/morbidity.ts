import { directionOf, type Bounded } from '../numerics/difference.ts';

export type Verdict = 'compression' | 'expansion' | 'dynamic equilibrium' | 'no clear change' | 'not tested';

/**
 * Reads a change in unhealthy life, from the earlier period to the later. `severe` is the change in the worst state,
 * where the data tell it from milder ones: a rise is an expansion only if that is seen to rise too.
 */
export function verdictOf(unhealthy: Bounded, severe?: Bounded): Verdict {
  const direction = directionOf(unhealthy);
  if (direction === 'untested') return 'not tested';
  if (direction === 'unclear') return 'no clear change';
  if (direction === 'down') return 'compression';
  return severe && directionOf(severe) !== 'up' ? 'dynamic equilibrium' : 'expansion';
}

/** The weights of the years that an indicator of healthy life leaves out, and of the severe part, if there are milder ones. */
export function unhealthyWeights(healthy: readonly number[]): { all: number[]; severe?: number[] } {
  const all = healthy.map((weight) => 1 - weight);
  const worst = all.length - 1;
  const hasLevels = all[worst] > 0 && all.slice(0, worst).some((weight) => weight > 0);
  return { all, severe: hasLevels ? all.map((weight, s) => (s === worst ? weight : 0)) : undefined };
}
