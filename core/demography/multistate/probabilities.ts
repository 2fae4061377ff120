import { range } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { ageAt, cellOf, cellTotal, exactPosition, hasDeaths, offsetOf, type Layout } from './layout.ts';
import { raiseOldAgeMortality } from './oldest-ages.ts';
import { smoothProbabilities, type Smoothing } from './smoothing.ts';
import type { Transitions } from './transitions.ts';

/** Gives each cell without observations the counts of the nearest age, or the two nearest, with some for its origin. */
export function borrowCounts(counts: Float64Array, layout: Layout): Float64Array {
  const filled = counts.slice();
  for (let age = 0; age < layout.ages; age++) {
    for (let origin = 0; origin < layout.states; origin++) {
      for (let reach = 1; cellTotal(filled, layout, age, origin) === 0 && reach < layout.ages; reach++) {
        const cell = cellOf(filled, layout, age, origin);
        for (const near of [age - reach, age + reach].filter((one) => one >= 0 && one < layout.ages))
          cellOf(counts, layout, near, origin).forEach((count, to) => (cell[to] += count));
      }
    }
  }
  return filled;
}

/** A smoothed probability of dying below this is no more than the fit's way of saying "never". */
const NEVER = 1e-4;

/** Whether everyone dies in the end if the last age's moves repeat for ever. */
function closes(values: Float64Array, layout: Layout): boolean {
  const states = range(0, layout.states - 1);
  const last = layout.ages - 1;
  const moves = (from: number, to: number): boolean =>
    values[offsetOf(layout, last, from) + to] > NEVER * cellTotal(values, layout, last, from);
  let mortal = states.filter((from) => moves(from, layout.states));
  for (let round = 1; round < layout.states; round++) {
    const reached = mortal;
    mortal = states.filter((from) => reached.includes(from) || reached.some((to) => moves(from, to)));
  }
  return mortal.length === states.length;
}

export interface Estimate {
  probabilities: Float64Array;
  /** Set if mortality was too low to be believed at some ages from this one. */
  raisedFrom?: number;
  /** Set if the last age had to be pooled with those from this age, since some people would never have died. */
  closedFrom?: number;
}

function closeLastAge(probabilities: Float64Array, counts: Float64Array, layout: Layout): number | undefined {
  if (closes(probabilities, layout)) return undefined;
  const width = layout.states * layout.destinations;
  const last = probabilities.length - width;
  const pooled = borrowCounts(counts, layout);
  for (let age = layout.ages - 2; age >= 0; age--) {
    for (let i = 0; i < width; i++) pooled[last + i] += counts[age * width + i];
    if (!closes(pooled, layout)) continue;
    probabilities.set(normalise(pooled.subarray(last), layout), last);
    return ageAt(layout, age);
  }
  throw new InputError(
    msg(
      'In these transitions some people never die, so the table cannot be closed. Add the deaths, or take mortality from a life table ({option}).',
      { option: optionRef('mortalityFrom') },
    ),
  );
}

/** Rescales each cell to sum to 1, in place. */
export function normalise(values: Float64Array, { destinations }: Layout): Float64Array {
  for (let at = 0; at < values.length; at += destinations) {
    let total = 0;
    for (let to = 0; to < destinations; to++) total += values[at + to];
    for (let to = 0; to < destinations; to++) values[at + to] /= total;
  }
  return values;
}

/** Interpolates each exact age's probabilities between the counted ages around it, in place. The first has none below. */
export function toExactAges(probabilities: Float64Array, layout: Layout, ageOffset: number): Float64Array {
  const width = layout.states * layout.destinations;
  for (let age = layout.ages - 1; age > 0; age--) {
    const younger = age - exactPosition(layout, age, ageOffset);
    for (let at = age * width; at < (age + 1) * width; at++)
      probabilities[at] += younger * (probabilities[at - width] - probabilities[at]);
  }
  return probabilities;
}

/** Transition probabilities at exact ages, from counts in which every origin occurs at some age. */
export function estimateProbabilities(
  { counts, counted, layout, ageOffset }: Transitions,
  smoothing: Smoothing,
): Estimate {
  const unsmoothed = smoothing === 'none';
  const probabilities = unsmoothed
    ? toExactAges(normalise(borrowCounts(counts, layout), layout), layout, ageOffset)
    : smoothProbabilities(counts, layout, smoothing, ageOffset);
  if (!hasDeaths(layout)) return { probabilities };
  const raisedFrom = counted ? raiseOldAgeMortality(probabilities, counts, layout, !unsmoothed) : undefined;
  return { probabilities, raisedFrom, closedFrom: closeLastAge(probabilities, counts, layout) };
}
