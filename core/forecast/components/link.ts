import { isOpen, widthOf } from '../../basics/ages.ts';
import { lastOf } from '../../basics/collections.ts';
import type { LifeTable } from '../../demography/life-table.ts';

/**
 * Remaining years by reported age and state (age × states + state) are `closed` + `open` × the open group's
 * life expectancy. Keeping the two apart lets one curve serve every forecast year.
 */
export interface SplitYears {
  closed: Float64Array;
  open: Float64Array;
}

/** From a model's cells to remaining years. */
export type Link = (cells: Float64Array) => SplitYears;

export function joinYears({ closed, open }: SplitYears, openExpectancy: number): Float64Array {
  return closed.map((years, i) => years + open[i] * openExpectancy);
}

/** Values by life-table age, for each part of `deathsOf`: those who outlive a partial table take the last age's. */
export function forDeaths<T>(like: LifeTable, byTableAge: readonly T[]): readonly T[] {
  return isOpen(lastOf(like.ages)) ? byTableAge : [...byTableAge, lastOf(byTableAge)];
}

/** Sullivan's method on the parts of `deathsOf` by state (age × states + state), in any unit. */
export function deathsLink(like: LifeTable, states: number, ages: readonly number[]): Link {
  const widths = like.ages.map((group) => (isOpen(group) ? 0 : widthOf(group)));
  const reported = like.ages.map((_, age) => ages.indexOf(age));
  const endsOpen = isOpen(lastOf(like.ages));
  const oldest = widths.length - Number(endsOpen);
  const lived = new Float64Array(states);
  return (cells) => {
    const closed = new Float64Array(ages.length * states);
    const open = new Float64Array(closed.length);
    lived.fill(0);
    for (let age = oldest, survivors = 0; age >= 0; age--) {
      const first = age * states;
      let dying = 0;
      for (let s = 0; s < states; s++) dying += cells[first + s];
      const perDeath = age === oldest ? 0 : (widths[age] * survivors) / dying + like.yearsOfDying[age];
      for (let s = 0; s < states; s++) lived[s] += perDeath * cells[first + s];
      survivors += dying;
      for (let s = 0; s < states && reported[age] >= 0; s++) {
        closed[reported[age] * states + s] = lived[s] / survivors;
        if (endsOpen) open[reported[age] * states + s] = cells[oldest * states + s] / survivors;
      }
    }
    return { closed, open };
  };
}

/** Values laid out as age × states + state, by age. */
export function byAge(values: Float64Array, states: number): number[][] {
  return Array.from({ length: values.length / states }, (_, age) => [
    ...values.subarray(age * states, (age + 1) * states),
  ]);
}
