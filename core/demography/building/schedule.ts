import type { AgeGroup } from '../../basics/ages.ts';
import { InputError } from '../../basics/errors.ts';
import type { Sex } from '../../basics/keys.ts';
import { anyOne, msg, optionRef } from '../../basics/message.ts';
import type { AgeValues } from '../age-values.ts';

export const MORTALITY_MEASURES = ['deaths', 'exposure', 'mx', 'qx', 'ax', 'lx', 'Lx'] as const;

/** What the data give for one population, sex and period. Each measure may have its own age groups. */
export type MortalitySchedule = Partial<Record<(typeof MORTALITY_MEASURES)[number], AgeValues>>;

export interface LifeTableSettings {
  sex: Sex;
  fromAge?: number;
  toAge?: number;
  openAge?: number;
  a0?: number;
  /** Joins the ages into 0, 1-4, 5-9 and so on. */
  abridged?: boolean;
  /** Keeps only the groups that begin at these ages, as another table's do. */
  starts?: number[];
}

/** Above this age the rates of any population are mostly noise. */
export const HIGHEST_DEFAULT_OPEN_AGE = 100;

/** From this age on, a group without anyone in it is the end of the population and not a fault in the data. */
export const OLD_AGE = 80;

/** Throws unless `age`, the value of an option, is a boundary between the groups. */
export function checkBoundary(ages: readonly AgeGroup[], age: number | undefined, option: string): void {
  const boundaries = [...ages.map((group) => group.start), ages[ages.length - 1].end].filter(Number.isFinite);
  if (age === undefined || boundaries.includes(age)) return;
  const nearest = [boundaries.filter((known) => known < age).pop(), boundaries.find((known) => known > age)];
  throw new InputError(
    msg(
      'The option {option} is {age}, but no age group of the mortality data begins or ends there. Choose {nearest}.',
      { option: optionRef(option), age, nearest: anyOne(nearest.filter((known) => known !== undefined)) },
    ),
  );
}

/** The first ages of the groups that the table is to have, given those that the data have. */
export function wantedStarts(
  ages: readonly AgeGroup[],
  openAge: number,
  { abridged, starts }: Pick<LifeTableSettings, 'abridged' | 'starts'> = {},
): number[] {
  const isWanted = (start: number): boolean =>
    start <= openAge && (starts?.includes(start) ?? (!abridged || start === 1 || start % 5 === 0));
  return ages.map((group) => group.start).filter((start, i) => i === 0 || isWanted(start));
}
