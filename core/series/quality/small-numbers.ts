import type { AgeGroup } from '../../basics/ages.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { note, warning, type Notify } from '../../basics/notices.ts';
import { overlap } from '../../demography/age-values.ts';
import type { MortalitySchedule } from '../../demography/building/schedule.ts';
import { sum } from '../../numerics/summary.ts';

/** Person-years. Below this, intervals of life expectancy no longer hold their level. */
export const SMALL_EXPOSURE = 5000;
const FEWEST_DEATHS = 5;

const POOL = { advice: msg('Consider pooling years ({option}).', { option: optionRef('poolYears') }) };

export const SMALL_POPULATION = warning(
  'small-population',
  'years',
  msg(
    'The exposure is below {count, number} person-years. Figures for so few people are unreliable, and their intervals too narrow.',
    { count: SMALL_EXPOSURE },
  ),
  POOL,
);

/** On a result this is a note, since its intervals allow for it. */
export const FEW_DEATHS = note(
  'few-deaths',
  msg('Small cells: an age group between 50 and 90 has fewer than {count} deaths.', { count: FEWEST_DEATHS }),
  POOL,
  'intervals',
);

export function hasFewDeaths({ start }: AgeGroup, deaths: number): boolean {
  return start >= 50 && start < 90 && deaths < FEWEST_DEATHS;
}

/** Judges the counts of a whole period. Tells whether they are too small for reliable figures. */
export function noteSmallNumbers(
  { deaths, exposure }: MortalitySchedule,
  ages: AgeGroup,
  notify: Notify,
): boolean {
  const isSmall = exposure !== undefined && sum(exposure.values) < SMALL_EXPOSURE;
  if (isSmall) notify(SMALL_POPULATION);
  else if (deaths?.ages.some((group, i) => overlap(group, ages) > 0 && hasFewDeaths(group, deaths.values[i])))
    notify(FEW_DEATHS);
  return isSmall;
}
