import { ageLabel, isOpen, widthOf, type AgeGroup } from '../../basics/ages.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { note, type Notify } from '../../basics/notices.ts';
import { valueOf, type AgeValues } from '../age-values.ts';
import { andreevKingkade, andreevKingkadeFromProbability } from '../infant.ts';
import {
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
    note(
      'infants-not-apart',
      msg('Infants are not given apart, so those who die at {ages} are taken to live half of that span.', {
        ages: ageLabel(group),
      }),
      { advice: msg('Set {option} to change this.', { option: optionRef('a0') }) },
    ),
  );
  return widthOf(group) / 2;
}

export function tableFromRates({ ages, values }: AgeValues, assumptions: Assumptions): LifeTable {
  const years = ages.map((group, i) =>
    yearsOfDying(group, assumptions, () => andreevKingkade(assumptions.sex, values[i])),
  );
  const hazards = ages.map((group, i) => hazardFromRate(group, values[i], years[i]));
  if (ages.some((group, i) => !isOpen(group) && hazards[i].yearsOfDying !== years[i])) {
    const message = msg(
      'At some ages the usual formula would give a probability of dying above 0.8. There it is q = 1 − 0.2·exp(4/3 − n·m), with L = d/m.',
    );
    assumptions.notify(note('high-rates', message));
  }
  return lifeTableFromHazards(ages, hazards);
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
