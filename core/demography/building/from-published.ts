import { ageLabel, isOpen, sameAges, widthOf } from '../../basics/ages.ts';
import { lastOf } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { opened, valueOf, within, type AgeValues } from '../age-values.ts';
import { lifeTableFromSurvivors, withOpenGroup, type LifeTable } from '../life-table.ts';
import { tableFromProbabilities, tableFromRates, type Assumptions } from './hazards.ts';
import { OLD_AGE, type MortalitySchedule } from './schedule.ts';

function firstGroups({ ages, values }: AgeValues, count: number): AgeValues {
  return { ages: ages.slice(0, count), values: values.slice(0, count) };
}

/** The survivors up to the last age that anyone reaches, which then is the open group. */
function livingPart(survivors: AgeValues): AgeValues {
  const rise = survivors.values.findIndex((alive, i) => i > 0 && alive > survivors.values[i - 1]);
  if (rise >= 0) {
    throw new InputError(
      msg('The survivors (lx) rise at age {ages}. They can only fall; correct the data.', {
        ages: ageLabel(survivors.ages[rise]),
      }),
    );
  }
  const extinct = survivors.values.indexOf(0);
  if (extinct === 0)
    throw new InputError(
      msg('The table has no survivors (lx) at its first age. Lower {option}.', {
        option: optionRef('fromAge'),
      }),
    );
  return extinct < 0 ? survivors : opened(firstGroups(survivors, extinct));
}

/** `schedule` is the whole of the data: it may tell who survives the last closed group. */
export function tableFromSurvivorsAndYears(
  survivors: AgeValues,
  personYears: AgeValues,
  schedule: MortalitySchedule,
): LifeTable {
  if (!sameAges(survivors.ages, personYears.ages)) {
    throw new InputError(msg('lx and Lx are not given for the same ages. Complete them, or leave out Lx.'));
  }
  // Rounded tables can print one survivor and no person-years.
  const { ages, values } = livingPart({
    ages: survivors.ages,
    values: survivors.values.map((alive, i) => (personYears.values[i] > 0 ? alive : 0)),
  });
  const years = personYears.values.slice(0, ages.length);
  checkPersonYears({ ages, values }, years);
  const last = lastOf(ages);
  if (isOpen(last)) return lifeTableFromSurvivors(ages, values, years, 0);
  const probability = valueOf(schedule.qx, last);
  const left =
    (schedule.lx && within(schedule.lx, last.end).values.at(0)) ??
    (probability === undefined
      ? (2 * lastOf(years)) / widthOf(last) - lastOf(values)
      : lastOf(values) * (1 - probability));
  if (left > 0 && left <= lastOf(values)) return lifeTableFromSurvivors(ages, values, years, left);
  return lifeTableFromSurvivors(opened({ ages, values }).ages, values, years, 0);
}

/** L lies between n·l(x+n) and n·l(x). The margin allows for rounding, and still catches a wrong unit or column. */
function checkPersonYears({ ages, values: survivors }: AgeValues, years: readonly number[]): void {
  const slack = 0.002 * survivors[0];
  for (let i = 0; i < ages.length - 1; i++) {
    const meanAlive = years[i] / widthOf(ages[i]);
    if (meanAlive <= survivors[i] + slack && meanAlive >= survivors[i + 1] - slack) continue;
    throw new InputError(
      msg(
        'Lx at age {ages} ({years}) does not fit the survivors lx ({survivors}). Check that both columns are mapped rightly and have one radix.',
        { ages: ageLabel(ages[i]), years: years[i], survivors: survivors[i] },
      ),
    );
  }
}

/** An open group without deaths has no finite expectancy, so the last age with deaths takes its place. */
export function tableFromPublishedRates(rates: AgeValues, assumptions: Assumptions): LifeTable {
  if (!isOpen(lastOf(rates.ages)) || lastOf(rates.values) > 0) return tableFromRates(rates, assumptions);
  const count = rates.values.map((rate) => rate > 0).lastIndexOf(true) + 1;
  if (count === 0) throw new InputError(msg('Every death rate is zero. Pool several years or larger areas.'));
  const kept = opened(firstGroups(rates, count));
  assumptions.notify(
    warning(
      'open-group-widened',
      'tenths',
      msg('The oldest ages have no deaths, so the rate at age {age} serves all older ages.', {
        age: lastOf(kept.ages).start,
      }),
    ),
  );
  return tableFromRates(kept, assumptions);
}

/** q says nothing of how long the open group lives. Unless a or m does, the table comes back without that group. */
export function tableFromPublishedProbabilities(
  probabilities: AgeValues,
  schedule: MortalitySchedule,
  assumptions: Assumptions,
): LifeTable {
  const { ages, values } = probabilities;
  const final = ages.findIndex((group, i) => isOpen(group) || values[i] >= 1);
  if (final === 0 || (final > 0 && ages[final].start < OLD_AGE && final < ages.length - 1)) {
    throw new InputError(
      msg('Nobody survives age {ages} (qx is 1). Check the unit of qx, or lower {option}.', {
        ages: ageLabel(ages[final]),
        option: optionRef('fromAge'),
      }),
    );
  }
  if (final < 0) return tableFromProbabilities(probabilities, assumptions);
  const closed = tableFromProbabilities(firstGroups(probabilities, final), assumptions);
  const rate = valueOf(schedule.mx, ages[final]);
  const expectancy = valueOf(schedule.ax, ages[final]) ?? (rate ? 1 / rate : undefined);
  return expectancy ? withOpenGroup(closed, expectancy) : closed;
}

/** Each group's q needs the survivors of the next, so the last group gets none. */
export function probabilitiesFromSurvivors(survivors: AgeValues): AgeValues {
  const { ages, values } = livingPart(survivors);
  return { ages: ages.slice(0, -1), values: values.slice(1).map((alive, i) => 1 - alive / values[i]) };
}
