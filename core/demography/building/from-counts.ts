import { lastOf } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { commonGroups, sumInto, type AgeValues } from '../age-values.ts';
import { ageLabel, groupsFromStarts, isOpen, sameAges, type AgeGroup } from '../../basics/ages.ts';
import type { LifeTable } from '../life-table.ts';
import { tableFromRates, type Assumptions } from './hazards.ts';
import { checkBoundary, HIGHEST_DEFAULT_OPEN_AGE, OLD_AGE, wantedStarts } from './schedule.ts';

/** Lowers the open age until every closed group has exposure, and the open group both deaths and exposure. */
function withUsableOpenGroup(wanted: AgeGroup[], deaths: AgeValues, exposure: AgeValues): AgeGroup[] {
  const empty = sumInto(wanted, exposure).findIndex((years, i) => years === 0 && wanted[i].start >= OLD_AGE);
  const starts = wanted.slice(0, empty < 0 ? undefined : empty + 1).map((group) => group.start);
  for (; starts.length > 0; starts.pop()) {
    const open = groupsFromStarts([lastOf(starts)]);
    if (sumInto(open, deaths)[0] > 0 && sumInto(open, exposure)[0] > 0) return groupsFromStarts(starts);
  }
  throw new InputError('There are no deaths at any age. Pool several years (poolYears) or larger areas.');
}

export function tableFromCounts(deaths: AgeValues, exposure: AgeValues, assumptions: Assumptions): LifeTable {
  const { fromAge, toAge, openAge, abridged, notify } = assumptions;
  const shared = commonGroups([deaths.ages, exposure.ages]);
  if (shared.length === 0) {
    throw new InputError('Deaths and exposure have no age group in common. Give both by the same ages.');
  }
  if (!sameAges(deaths.ages, exposure.ages)) {
    notify(
      'info',
      'Deaths and exposure have different age groups. They are summed into the groups that they share.',
    );
  }
  checkBoundary(shared, fromAge, 'fromAge');
  checkBoundary(shared, toAge, 'toAge');
  const { end } = lastOf(shared);
  const lastStart = end === Infinity ? (openAge ?? HIGHEST_DEFAULT_OPEN_AGE) : Infinity;
  if (end === Infinity) checkBoundary(shared, openAge, 'openAge');
  let ages = groupsFromStarts(wantedStarts(shared, lastStart, abridged), end);

  if (isOpen(lastOf(ages))) {
    const usable = withUsableOpenGroup(ages, deaths, exposure);
    if (usable.length < ages.length) {
      notify(
        'warning',
        `The oldest ages have no deaths or no exposure, so the open group is widened to ${ageLabel(lastOf(usable))}.`,
      );
    } else if (lastOf(ages).start < lastOf(shared).start) {
      notify('info', `Deaths and exposure from age ${lastOf(ages).start} up are pooled into one open group.`);
    }
    ages = usable;
  }

  const years = sumInto(ages, exposure);
  const empty = years.indexOf(0);
  if (empty >= 0) {
    throw new InputError(
      `There is no exposure at age ${ageLabel(ages[empty])}, so there is no death rate. Correct the data, pool years (poolYears) or use wider age groups.`,
    );
  }
  return tableFromRates(
    { ages, values: sumInto(ages, deaths).map((count, i) => count / years[i]) },
    assumptions,
  );
}
