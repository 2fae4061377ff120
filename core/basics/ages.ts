import { InputError } from './errors.ts';
import { msg, type Words } from './message.ts';

/** Exact ages from `start` up to but not including `end`, which is Infinity for an open group. */
export interface AgeGroup {
  start: number;
  end: number;
}

export function ageLabel({ start, end }: AgeGroup): string {
  if (end === Infinity) return `${start}+`;
  return end === start + 1 ? `${start}` : `${start}-${end - 1}`;
}

/** Reads a tidy label: `65`, `65-69` or `85+`. Publishers' spellings are the readers' business. */
export function parseAgeLabel(label: string): AgeGroup {
  const match = /^(\d+)(?:(\+)|-(\d+))?$/.exec(label);
  if (!match) throw new InputError(`"${label}" is not an age. Write it as 65, 65-69 or 85+.`);
  return { start: Number(match[1]), end: match[2] ? Infinity : Number(match[3] ?? match[1]) + 1 };
}

export function isOpen(group: AgeGroup): boolean {
  return group.end === Infinity;
}

export function widthOf(group: AgeGroup): number {
  return group.end - group.start;
}

/** Groups that begin at each of `starts`; the last runs to `end`. */
export function groupsFromStarts(starts: readonly number[], end = Infinity): AgeGroup[] {
  return starts.map((start, i) => ({ start, end: starts[i + 1] ?? end }));
}

export function sameAges(a: readonly AgeGroup[], b: readonly AgeGroup[]): boolean {
  return a.length === b.length && a.every((group, i) => group.start === b[i].start && group.end === b[i].end);
}

export function byAge(a: AgeGroup, b: AgeGroup): number {
  return a.start - b.start || Number(a.end > b.end) - Number(a.end < b.end);
}

/** Throws unless the sorted groups follow one another without gap or overlap. */
export function checkContiguous(groups: readonly AgeGroup[], data: Words): void {
  for (let i = 1; i < groups.length; i++) {
    const [before, after] = [groups[i - 1], groups[i]];
    if (after.start > before.end) {
      const missing = ageLabel({ start: before.end, end: after.start });
      throw new InputError(
        msg(
          'The {data} have a gap: age {missing} is missing between {before} and {after}. Add the missing ages.',
          { data, missing, before: ageLabel(before), after: ageLabel(after) },
        ),
      );
    }
    if (after.start < before.end) {
      throw new InputError(
        msg('The {data} overlap: ages {before} and {after}. Keep one of the two.', {
          data,
          before: ageLabel(before),
          after: ageLabel(after),
        }),
      );
    }
  }
}

/** Stands for an open group whose first age follows from the other ages of its series. */
export const OPEN_AGE = 'open';
export const OLDEST_AGE = 150;
