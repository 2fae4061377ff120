import { lastOf } from '../basics/collections.ts';
import { groupsFromStarts, type AgeGroup } from '../basics/ages.ts';

/** One quantity by age. The groups are sorted, and each has a value. */
export interface AgeValues {
  ages: AgeGroup[];
  values: number[];
}

/** Totals for `groups`, each of which must be a union of the quantity's own groups. */
export function sumInto(groups: readonly AgeGroup[], { ages, values }: AgeValues): number[] {
  let i = 0;
  return groups.map((group) => {
    let total = 0;
    for (; i < ages.length && ages[i].start < group.end; i++)
      if (ages[i].start >= group.start) total += values[i];
    return total;
  });
}

/** The finest groups that are unions of groups in each of the groupings. Empty when they share no age. */
export function commonGroups(groupings: readonly AgeGroup[][]): AgeGroup[] {
  const boundaries = groupings.map((groups) => new Set(groups.flatMap(({ start, end }) => [start, end])));
  const shared = [...boundaries[0]].filter((age) => boundaries.every((set) => set.has(age)));
  return groupsFromStarts(shared.slice(0, -1), lastOf(shared));
}

/** The weighted sum of several counts, on the groups that they have in common. */
export function combine(counts: readonly AgeValues[], weight = 1): AgeValues {
  const ages = commonGroups(counts.map((count) => count.ages));
  const totals = counts.map((count) => sumInto(ages, count));
  return { ages, values: ages.map((_, i) => weight * totals.reduce((sum, total) => sum + total[i], 0)) };
}

/** The groups that overlap the ages from `from` up to `to`. */
export function within({ ages, values }: AgeValues, from = 0, to = Infinity): AgeValues {
  const overlaps = (group: AgeGroup): boolean => group.end > from && group.start < to;
  return { ages: ages.filter(overlaps), values: values.filter((_, i) => overlaps(ages[i])) };
}

/** The value of exactly this group, if there is one. */
export function valueOf(quantity: AgeValues | undefined, group: AgeGroup): number | undefined {
  return quantity?.values[
    quantity.ages.findIndex(({ start, end }) => start === group.start && end === group.end)
  ];
}

/** How many years of age two groups share. */
export function overlap(a: AgeGroup, b: AgeGroup): number {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
}

/** The same values, with the last group open. */
export function opened({ ages, values }: AgeValues): AgeValues {
  return { ages: groupsFromStarts(ages.map((group) => group.start)), values };
}
