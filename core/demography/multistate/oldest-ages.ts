import { range } from '../../basics/collections.ts';
import { sum } from '../../numerics/summary.ts';
import { ageAt, cellOf, cellTotal, offsetOf, type Layout } from './layout.ts';

/**
 * The probability of dying within a step under a yearly rate of 0.08 at age 90 that rises by 12.5% a year, to 0.5
 * at most. From age 85 this lies below the rates of Spanish women in 2019, which are among the lowest known.
 */
function leastMortality(layout: Layout, age: number): number {
  const middle = ageAt(layout, age) + (layout.step - 1) / 2;
  return -Math.expm1(-layout.step * Math.min(0.5, 0.08 * Math.exp(0.125 * (middle - 90))));
}

export const OLD_AGE = 85;
/** An age with fewer moves than this cannot show how many die. */
export const FEWEST_MOVES = 20;

function movesAt(counts: Float64Array, layout: Layout, age: number): number {
  let moves = 0;
  for (let origin = 0; origin < layout.states; origin++) moves += cellTotal(counts, layout, age, origin);
  return moves;
}

/** The deaths counted from one of the layout's ages on, and how many the least mortality would give. */
function deathsFrom(counts: Float64Array, layout: Layout, first: number): { counted: number; least: number } {
  const ages = range(first, layout.ages - 1);
  const origins = range(0, layout.states - 1);
  return {
    counted: sum(
      ages.flatMap((age) => origins.map((origin) => counts[offsetOf(layout, age, origin) + layout.states])),
    ),
    least: sum(ages.map((age) => movesAt(counts, layout, age) * leastMortality(layout, age))),
  };
}

export function countDeaths(counts: Float64Array, layout: Layout): number {
  return deathsFrom(counts, layout, 0).counted;
}

/** Whether fewer of the oldest die than in any real population, by more than chance explains. */
export function missesDeaths(counts: Float64Array, layout: Layout): boolean {
  const { counted, least } = deathsFrom(
    counts,
    layout,
    Math.max(0, Math.ceil((OLD_AGE - layout.firstAge) / layout.step)),
  );
  return counted < 0.9 * least && counted < least - Math.sqrt(least);
}

/**
 * A panel's oldest ages hold a handful of people, and if these happen to live on, so does the whole table. Raises
 * the probabilities of dying to the least mortality at the closing age, if it is so thin; and at all the thin ages
 * before it, if together they have too few deaths or are `smoothed`. Gives the first age that was raised.
 */
export function raiseOldAgeMortality(
  probabilities: Float64Array,
  counts: Float64Array,
  layout: Layout,
  smoothed: boolean,
): number | undefined {
  let thin = layout.ages;
  while (thin > 0 && ageAt(layout, thin - 1) >= OLD_AGE && movesAt(counts, layout, thin - 1) < FEWEST_MOVES)
    thin--;
  if (thin === layout.ages) return undefined;
  const { counted, least } = deathsFrom(counts, layout, thin);
  let raised: number | undefined;
  for (let age = smoothed || counted < least ? thin : layout.ages - 1; age < layout.ages; age++) {
    const floor = leastMortality(layout, age);
    for (let origin = 0; origin < layout.states; origin++) {
      const cell = cellOf(probabilities, layout, age, origin);
      const dying = cell[layout.states];
      if (dying >= floor) continue;
      cell.forEach(
        (probability, to) =>
          (cell[to] = to < layout.states ? (probability * (1 - floor)) / (1 - dying) : floor),
      );
      raised ??= ageAt(layout, age);
    }
  }
  return raised;
}
