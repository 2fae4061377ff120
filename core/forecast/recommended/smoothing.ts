import { lastOf } from '../../basics/collections.ts';
import { differences } from '../../numerics/summary.ts';
import { robustDeviation } from '../proposals.ts';
import { TUNING } from './constants.ts';

export interface Series {
  years: number[];
  values: number[];
}

export interface Smoothed {
  /** In the last year. */
  level: number;
  /** Each year's value less its forecast from the years before, scaled to a step of one year. */
  errors: number[];
}

/**
 * Exponential smoothing about a known yearly drift. After a gap, the older level has faded as if no year were missing.
 * A jump may or may not last, so the part of an error beyond `jump` has its own weight. A second year
 * on the same side confirms it, and it is taken in full.
 */
export function smooth({ years, values }: Series, weight: number, drift: number, jump = Infinity): Smoothed {
  let level = values[0];
  let lastExcess = 0;
  const errors = values.slice(1).map((value, t) => {
    const span = years[t + 1] - years[t];
    const error = value - level - drift * span;
    const usual = Math.max(-jump, Math.min(jump, error));
    const excess = error - usual;
    const confirmed = lastExcess * excess > 0;
    level = value - (1 - weight) ** span * usual - (confirmed ? 0 : (1 - TUNING.jumpWeight) ** span * excess);
    lastExcess = confirmed ? 0 : excess;
    return error / Math.sqrt(span);
  });
  return { level, errors };
}

/** Half the difference from the other sex, if that is known in all the same years. */
export function halfGap(own: Series, other: Series | undefined): Series | undefined {
  const values = own.years.map(
    (year, t) => (own.values[t] - (other?.values[other.years.indexOf(year)] ?? NaN)) / 2,
  );
  return values.some(Number.isNaN) || !other || lastOf(other.years) !== lastOf(own.years)
    ? undefined
    : { years: own.years, values };
}

export function minus({ years, values }: Series, other: Series): Series {
  return { years, values: values.map((value, t) => value - other.values[t]) };
}

/** A real change mostly reaches both sexes, while sampling error does not. So their gap is smoothed harder. */
export function sharedLevel(own: Series, drift: number, gap: Series | undefined, gapDrift: number): number {
  const common = gap ? minus(own, gap) : own;
  const spans = differences(own.years);
  const steps = differences(common.values).map((step, t) => step - (drift - gapDrift) * spans[t]);
  const jump = TUNING.jumpSize * robustDeviation(steps);
  const { level } = smooth(common, TUNING.levelWeight, drift - gapDrift, jump);
  return gap ? level + smooth(gap, TUNING.gapWeight, gapDrift).level : level;
}
