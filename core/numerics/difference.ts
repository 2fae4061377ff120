import { normalCritical, twoSidedNormalP } from './distributions.ts';

/** An estimate with its interval. The bounds are NaN where it has none. */
export interface Bounded {
  estimate: number;
  lower: number;
  upper: number;
}

/** A figure on one side. NaN stands for an unknown variance. */
export interface Measured {
  estimate: number;
  variance: number;
}

export interface Difference extends Bounded {
  base: number;
  other: number;
  error: number;
  z: number;
  p: number;
}

export interface TestSettings {
  /** The Sullivan guide's SE1 + SE2, which holds however the two sides are correlated. */
  cautious?: boolean;
  level: number;
}

/** `other` less `base`, with a normal interval and a two-sided test. */
export function differenceOf(base: Measured, other: Measured, { cautious, level }: TestSettings): Difference {
  const estimate = other.estimate - base.estimate;
  const error = cautious
    ? Math.sqrt(base.variance) + Math.sqrt(other.variance)
    : Math.sqrt(base.variance + other.variance);
  const z = estimate / error;
  const margin = normalCritical(level) * error;
  return {
    base: base.estimate,
    other: other.estimate,
    estimate,
    error,
    lower: estimate - margin,
    upper: estimate + margin,
    z,
    p: twoSidedNormalP(z),
  };
}

/** The variance that a normal interval implies. */
export function measuredBy({ estimate, lower, upper }: Bounded, level: number): Measured {
  return { estimate, variance: ((upper - lower) / (2 * normalCritical(level))) ** 2 };
}

export type Direction = 'up' | 'down' | 'unclear' | 'untested';

/** The one rule for naming a direction: only when the interval of the difference leaves out zero. */
export function directionOf({ lower, upper }: Omit<Bounded, 'estimate'>): Direction {
  if (Number.isNaN(lower)) return 'untested';
  return lower > 0 ? 'up' : upper < 0 ? 'down' : 'unclear';
}
