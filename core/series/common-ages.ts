import { ageLabel, type AgeGroup } from '../basics/ages.ts';
import { InputError } from '../basics/errors.ts';
import { msg } from '../basics/message.ts';
import { note, type Notify } from '../basics/notices.ts';
import { commonGroups, sumInto } from '../demography/age-values.ts';
import { regroupLifeTable } from '../demography/life-table.ts';
import type { AgeMix } from '../demography/share-map.ts';
import type { Observation } from './observations.ts';

export function sameMix(a: AgeMix, b: AgeMix): boolean {
  const close = (x: number, y: number): boolean => Math.abs(x - y) < 1e-12;
  return (
    close(a.best, b.best) &&
    close(a.worst, b.worst) &&
    a.groups.every((weight, g) => close(weight, b.groups[g]))
  );
}

/** Joined ages take the mean of their shares weighted by person-years, which keeps every health expectancy. */
function regrouped(observation: Observation, ages: AgeGroup[]): Observation {
  const { table, mixes, deaths, exposure } = observation;
  const total = (values: number[]): number[] => sumInto(ages, { ages: table.ages, values });
  const personYears = total(table.personYears);
  const meanOf = (part: (mix: AgeMix) => number): number[] =>
    total(mixes.map((mix, i) => part(mix) * table.personYears[i])).map((years, i) => years / personYears[i]);
  const groups = mixes[0].groups.map((_, g) => meanOf((mix) => mix.groups[g]));
  const [best, worst] = [meanOf((mix) => mix.best), meanOf((mix) => mix.worst)];
  return {
    ...observation,
    table: regroupLifeTable(
      table,
      ages.map((group) => group.start),
    ),
    deaths: deaths && total(deaths),
    exposure: exposure && total(exposure),
    mixes: ages.map((_, i) => ({
      groups: groups.map((weights) => weights[i]),
      best: best[i],
      worst: worst[i],
    })),
  };
}

/** Both sides on the same life-table ages, with every expectancy at those ages unchanged. */
export function onCommonAges(
  base: Observation,
  other: Observation,
  notify: Notify,
): [Observation, Observation] {
  const ages = commonGroups([base.table.ages, other.table.ages]);
  if (ages.length === 0) {
    const [first, second] = [base, other].map(({ table }) => table.ages.slice(0, 3).map(ageLabel).join(', '));
    throw new InputError(
      msg(
        'The age groups of the two sides never begin at the same age ({first}… against {second}…). Give both by the same groups.',
        { first, second },
      ),
    );
  }
  notify(
    note(
      'common-ages',
      msg(
        'The two sides have different age groups. They are joined into those that both share, from age {age}; this changes no expectancy.',
        { age: ages[0].start },
      ),
    ),
  );
  return [regrouped(base, ages), regrouped(other, ages)];
}
