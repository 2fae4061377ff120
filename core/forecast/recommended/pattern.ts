import type { AgeGroup } from '../../basics/ages.ts';
import { lastOf } from '../../basics/collections.ts';
import { dot, sum } from '../../numerics/summary.ts';
import { closed } from '../composition.ts';
import type { MortalityYear } from '../history.ts';

export const WINDOW = 30;
export const FEWEST_YEARS = 5;

/** The years that the model reads: those within the window, but no fewer than it needs. */
export function latest<Year extends MortalityYear>(years: readonly Year[]): Year[] {
  return years.filter(
    ({ year }, t) => year > lastOf(years).year - WINDOW || t >= years.length - FEWEST_YEARS,
  );
}

/** A year's weight in a recent mean, as a part of the next year's. */
const MEMORY = 0.7;

export function recentWeights(years: readonly MortalityYear[]): number[] {
  return closed(years.map(({ year }) => MEMORY ** (lastOf(years).year - year)));
}

const OLDER_AGES = [65, 80];
/** In years of age. A narrower band would be a small difference between two large forecasts. */
const NARROWEST_BAND = 15;

/** The ages, as indices, from which the rest of life has a forecast of its own. */
export function anchorsOf(groups: readonly AgeGroup[]): number[] {
  const older = groups.flatMap(({ start }, i) =>
    OLDER_AGES.includes(start) && start >= groups[0].start + NARROWEST_BAND ? [i] : [],
  );
  return [0, ...older];
}

/** Each column's weighted sum over ages. */
export function totalsOf(weights: readonly number[], rows: readonly number[][]): number[] {
  return rows[0].map((_, column) => sum(rows.map((row, age) => weights[age] * row[column])));
}

/** Moves rows by age so that their weighted sums become `totals`. */
type Adjust = (weights: number[], rows: number[][], totals: number[]) => number[][];

/** Up to this part, a band may move apart from all the ages from its first. It nears twice as much, and never passes it. */
const FREE_TILT = 0.25;

function damped(tilt: number): number {
  const excess = Math.abs(tilt) / FREE_TILT - 1;
  return excess > 0 ? Math.sign(tilt) * FREE_TILT * (1 + Math.tanh(excess)) : tilt;
}

/**
 * A pattern by age, moved band by band from the oldest so that its weighted sums from each anchor are that anchor's
 * `goals`. Where that would tilt a band too far, the older ages give way.
 */
export function calibrated(
  weights: readonly number[],
  pattern: readonly number[][],
  anchors: readonly number[],
  goals: readonly number[][],
  adjust: Adjust,
): number[][] {
  return anchors.reduceRight((older: number[][], first, a) => {
    const end = anchors[a + 1];
    const [bandWeights, band] = [weights.slice(first, end), pattern.slice(first, end)];
    if (older.length === 0) return adjust(bandWeights, band, goals[a]);
    const whole = totalsOf(weights.slice(first), pattern.slice(first));
    const left = totalsOf(bandWeights, band).map((total, column) => {
      const even = total && (total * goals[a][column]) / whole[column];
      const rest = goals[a][column] - goals[a + 1][column];
      return even && even * (1 + damped(rest / even - 1));
    });
    return adjust(weights.slice(first), [...adjust(bandWeights, band, left), ...older], goals[a]);
  }, []);
}

/** The weighted mean of `values` over the ages from `first`. */
export function meanFrom(first: number, weights: readonly number[], values: readonly number[]): number {
  return dot(weights.slice(first), values.slice(first)) / sum(weights.slice(first));
}

/** Where an age of one table stands in another, or −1. */
export function sameAgeIn(other: readonly AgeGroup[], own: readonly AgeGroup[], age: number): number {
  return other.findIndex(({ start }) => start === own[age].start);
}
