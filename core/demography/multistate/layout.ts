import { range } from '../../basics/collections.ts';
import { groupsFromStarts, type AgeGroup } from '../../basics/ages.ts';

/**
 * The shape of a set of transitions. Their values lie in one array, by age, then origin, then destination.
 * An age and an origin make a cell. With deaths, death is the last destination.
 */
export interface Layout {
  firstAge: number;
  /** Years from one age to the next, and from origin to destination. */
  step: number;
  ages: number;
  states: number;
  destinations: number;
}

export function hasDeaths({ states, destinations }: Layout): boolean {
  return destinations > states;
}

export function ageAt({ firstAge, step }: Layout, age: number): number {
  return firstAge + step * age;
}

export function emptyValues({ ages, states, destinations }: Layout): Float64Array {
  return new Float64Array(ages * states * destinations);
}

export function offsetOf({ states, destinations }: Layout, age: number, origin: number): number {
  return (age * states + origin) * destinations;
}

/** A view of one cell's values, by destination. */
export function cellOf(values: Float64Array, layout: Layout, age: number, origin: number): Float64Array {
  const offset = offsetOf(layout, age, origin);
  return values.subarray(offset, offset + layout.destinations);
}

export function cellTotal(values: Float64Array, layout: Layout, age: number, origin: number): number {
  let total = 0;
  for (let to = 0, at = offsetOf(layout, age, origin); to < layout.destinations; to++)
    total += values[at + to];
  return total;
}

/**
 * Where an exact age lies among the counted ones, whose people are older by `ageOffset`. The closing age stands for
 * all older people, and so stays as it is.
 */
export function exactPosition(layout: Layout, age: number, ageOffset: number): number {
  return hasDeaths(layout) && age === layout.ages - 1 ? age : age - ageOffset / layout.step;
}

/** The chain's age groups. With deaths the last age is open; without, an open group follows it. */
export function chainGroups(layout: Layout): AgeGroup[] {
  return groupsFromStarts(range(0, layout.ages - Number(hasDeaths(layout))).map((age) => ageAt(layout, age)));
}
