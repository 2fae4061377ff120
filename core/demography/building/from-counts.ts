import { ageLabel, groupsFromStarts, isOpen, sameAges, type AgeGroup } from '../../basics/ages.ts';
import { lastOf } from '../../basics/collections.ts';
import { attempt, InputError } from '../../basics/errors.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { note, SILENT, warning } from '../../basics/notices.ts';
import { commonGroups, sumInto, within, type AgeValues } from '../age-values.ts';
import type { LifeTable } from '../life-table.ts';
import { tableFromRates, type Assumptions } from './hazards.ts';
import {
  checkBoundary,
  HIGHEST_DEFAULT_OPEN_AGE,
  OLD_AGE,
  wantedStarts,
  type LifeTableSettings,
  type MortalitySchedule,
} from './schedule.ts';

/** Lowers the open age until every closed group has exposure, and the open group both deaths and exposure. */
function withUsableOpenGroup(wanted: AgeGroup[], deaths: AgeValues, exposure: AgeValues): AgeGroup[] {
  const empty = sumInto(wanted, exposure).findIndex((years, i) => years === 0 && wanted[i].start >= OLD_AGE);
  const starts = wanted.slice(0, empty < 0 ? undefined : empty + 1).map((group) => group.start);
  for (; starts.length > 0; starts.pop()) {
    const open = groupsFromStarts([lastOf(starts)]);
    if (sumInto(open, deaths)[0] > 0 && sumInto(open, exposure)[0] > 0) return groupsFromStarts(starts);
  }
  throw new InputError(
    msg('There are no deaths at any age. Pool several years ({option}) or larger areas.', {
      option: optionRef('poolYears'),
    }),
  );
}

export function tableFromCounts(deaths: AgeValues, exposure: AgeValues, assumptions: Assumptions): LifeTable {
  const { fromAge, toAge, openAge, notify } = assumptions;
  const shared = commonGroups([deaths.ages, exposure.ages]);
  if (shared.length === 0) {
    throw new InputError(msg('Deaths and exposure have no age group in common. Give both by the same ages.'));
  }
  if (!sameAges(deaths.ages, exposure.ages)) {
    notify(
      note(
        'counts-regrouped',
        msg(
          'Deaths and exposure have different age groups. They are summed into the groups that they share.',
        ),
      ),
    );
  }
  checkBoundary(shared, fromAge, 'fromAge');
  checkBoundary(shared, toAge, 'toAge');
  const { end } = lastOf(shared);
  const lastStart = end === Infinity ? (openAge ?? HIGHEST_DEFAULT_OPEN_AGE) : Infinity;
  if (end === Infinity) checkBoundary(shared, openAge, 'openAge');
  let ages = groupsFromStarts(wantedStarts(shared, lastStart, assumptions), end);

  if (isOpen(lastOf(ages))) {
    const usable = withUsableOpenGroup(ages, deaths, exposure);
    if (usable.length < ages.length) {
      notify(
        warning(
          'open-group-widened',
          'tenths',
          msg('The oldest ages have no deaths or no exposure, so the open group is widened to {ages}.', {
            ages: ageLabel(lastOf(usable)),
          }),
        ),
      );
    } else if (lastOf(ages).start < lastOf(shared).start) {
      notify(
        note(
          'open-group-pooled',
          msg('Deaths and exposure from age {age} up are pooled into one open group.', {
            age: lastOf(ages).start,
          }),
        ),
      );
    }
    ages = usable;
  }

  const years = sumInto(ages, exposure);
  const empty = years.indexOf(0);
  if (empty >= 0) {
    throw new InputError(
      msg(
        'There is no exposure at age {ages}, so there is no death rate. Correct the data, pool years ({option}) or use wider age groups.',
        { ages: ageLabel(ages[empty]), option: optionRef('poolYears') },
      ),
    );
  }
  return tableFromRates(
    { ages, values: sumInto(ages, deaths).map((count, i) => count / years[i]) },
    assumptions,
  );
}

/** How far pooling the oldest ages has moved e at the first age from what the data's own ages give, in years. */
export function poolingShift(
  table: LifeTable,
  schedule: MortalitySchedule,
  settings: LifeTableSettings,
): number {
  const { deaths, exposure, ax } = schedule;
  const open = lastOf(table.ages);
  if (!deaths || !exposure || !isOpen(open) || open.start >= lastOf(deaths.ages).start) return 0;
  // A group that was widened for want of deaths has no finer form.
  if (open.start < (settings.openAge ?? HIGHEST_DEFAULT_OPEN_AGE)) return 0;
  const counts = [deaths, exposure].map((own) => within(own, table.ages[0].start));
  const openAge = commonGroups(counts.map(({ ages }) => ages)).at(-1)?.start;
  const whole = attempt(() =>
    tableFromCounts(counts[0], counts[1], { ...settings, openAge, ax, notify: SILENT }),
  );
  return whole.ok && isOpen(lastOf(whole.value.ages))
    ? table.expectancies[0] - whole.value.expectancies[0]
    : 0;
}
