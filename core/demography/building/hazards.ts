import type { Notify } from '../../basics/notices.ts';
import { listOf } from '../../basics/text.ts';
import { valueOf, type AgeValues } from '../age-values.ts';
import { ageLabel, isOpen, widthOf, type AgeGroup } from '../../basics/ages.ts';
import { andreevKingkade, andreevKingkadeFromProbability } from '../infant.ts';
import {
  exhaustsGroup,
  hazardFromProbability,
  hazardFromRate,
  lifeTableFromHazards,
  type LifeTable,
} from '../life-table.ts';
import type { LifeTableSettings } from './schedule.ts';

export interface Assumptions extends LifeTableSettings {
  /** The data's own a. */
  ax?: AgeValues;
  notify: Notify;
}

function yearsOfDying(group: AgeGroup, { a0, ax, notify }: Assumptions, infantRule: () => number): number {
  if (group.start === 0 && a0 !== undefined) return a0;
  const given = valueOf(ax, group);
  if (given !== undefined) return Math.min(given, widthOf(group));
  if (group.start > 0) return widthOf(group) / 2;
  if (group.end === 1) return infantRule();
  notify(
    'info',
    `Infants are not given apart, so those who die at ${ageLabel(group)} are taken to live half of that span. Set a0 to change this.`,
  );
  return widthOf(group) / 2;
}

export function tableFromRates({ ages, values }: AgeValues, assumptions: Assumptions): LifeTable {
  const years = ages.map((group, i) =>
    yearsOfDying(group, assumptions, () => andreevKingkade(assumptions.sex, values[i])),
  );
  const exhausted = ages.filter((group, i) => !isOpen(group) && exhaustsGroup(values[i], years[i]));
  if (exhausted.length > 0) {
    assumptions.notify(
      'info',
      `The death rate at age ${listOf(exhausted.map(ageLabel))} is so high that the usual formula would give a probability of 1 or more. A constant hazard is used there.`,
    );
  }
  return lifeTableFromHazards(
    ages,
    ages.map((group, i) => hazardFromRate(group, values[i], years[i])),
  );
}

/** For closed groups alone. */
export function tableFromProbabilities({ ages, values }: AgeValues, assumptions: Assumptions): LifeTable {
  const hazards = ages.map((group, i) => {
    const years = yearsOfDying(group, assumptions, () =>
      andreevKingkadeFromProbability(assumptions.sex, values[i]),
    );
    return hazardFromProbability(group, values[i], years);
  });
  return lifeTableFromHazards(ages, hazards);
}
