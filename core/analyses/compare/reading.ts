import type { Indicator } from '../../demography/prevalence.ts';
import { levelText } from '../../report/columns.ts';
import type { Observation } from '../../series/observations.ts';
import {
  differenceOf,
  measure,
  type Comparison,
  type Difference,
  type Measured,
  type TestSettings,
} from './differences.ts';

export type Verdict = 'compression' | 'expansion' | 'dynamic equilibrium' | 'no change';

/** How morbidity changed from the earlier period to the later. */
export interface Reading {
  scale: 'years' | 'share';
  verdict: Verdict;
  unhealthy: Difference;
  /** The change in the worst state and in the other unhealthy ones, where the data tell them apart. */
  severe?: number;
  mild?: number;
  /** Whether the change in unhealthy years is significant. Undefined without standard errors. */
  significant?: boolean;
}

const NEGLIGIBLE = 1e-12;

/** By the delta method, H/e varies as the expectancy of (weight − H/e) does, divided by e. */
function shareOfLife(side: Observation, weights: number[], age: number, settings: TestSettings): Measured {
  const years = (of: number[]): Measured => measure(side, of, settings.variance)(age);
  const life = years(weights.map(() => 1)).estimate;
  const share = years(weights).estimate / life;
  return { estimate: share, variance: years(weights.map((weight) => weight - share)).variance / life ** 2 };
}

function verdictOf(unhealthy: number, severe: number | undefined): Verdict {
  if (Math.abs(unhealthy) < NEGLIGIBLE) return 'no change';
  if (unhealthy < 0) return 'compression';
  return severe !== undefined && severe < NEGLIGIBLE ? 'dynamic equilibrium' : 'expansion';
}

/** Reads the change in the years that `healthy` leaves out: in years, then as a share of life. */
export function readChange(comparison: Comparison, healthy: Indicator, settings: TestSettings): Reading[] {
  const { base, other, age, indicators } = comparison;
  const sides = base.period.first <= other.period.first ? [base, other] : [other, base];
  const unhealthyWeights = healthy.weights.map((weight) => 1 - weight);
  const { states } = base.prevalence;
  const hasLevels =
    unhealthyWeights.slice(0, -1).some((weight) => weight > 0) &&
    unhealthyWeights[states.length - 1] > 0 &&
    indicators.some(({ name }) => name === states.at(-1));

  return (['years', 'share'] as const).map((scale) => {
    const change = (weights: number[]): Difference => {
      const [earlier, later] = sides.map((side) =>
        scale === 'years'
          ? measure(side, weights, settings.variance)(age)
          : shareOfLife(side, weights, age, settings),
      );
      return differenceOf(earlier, later, settings);
    };
    const unhealthy = change(unhealthyWeights);
    const severe = hasLevels
      ? change(unhealthyWeights.map((weight, s) => (s === states.length - 1 ? weight : 0))).estimate
      : undefined;
    return {
      scale,
      verdict: verdictOf(unhealthy.estimate, severe),
      unhealthy,
      severe,
      mild: severe === undefined ? undefined : unhealthy.estimate - severe,
      significant: Number.isNaN(unhealthy.p) ? undefined : unhealthy.p < 1 - settings.level,
    };
  });
}

export function significanceText(significant: boolean | undefined, level: number): string {
  if (significant === undefined) return 'not tested, for want of standard errors';
  return `${significant ? '' : 'not '}significant at the ${levelText(1 - level)} level`;
}

export function readingSentence({ scale, verdict, unhealthy, significant }: Reading, level: number): string {
  const subject = scale === 'years' ? 'Unhealthy years' : 'The unhealthy share of life';
  if (verdict === 'no change') return `${subject} did not change.`;
  const size = Math.abs(unhealthy.estimate);
  const amount = scale === 'years' ? size.toFixed(1) : `${(100 * size).toFixed(1)} percentage points`;
  const meaning =
    verdict === 'dynamic equilibrium'
      ? 'a dynamic equilibrium, as only the milder states grew'
      : `${verdict === 'expansion' ? 'an' : 'a'} ${verdict} of morbidity`;
  return `${subject} ${unhealthy.estimate < 0 ? 'fell' : 'rose'} by ${amount}: ${meaning} (${significanceText(significant, level)}).`;
}
