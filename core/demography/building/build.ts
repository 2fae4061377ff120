import { checkContiguous, isOpen, widthOf } from '../../basics/ages.ts';
import { lastOf } from '../../basics/collections.ts';
import { attempt, InputError } from '../../basics/errors.ts';
import { msg, optionRef, type Words } from '../../basics/message.ts';
import { note, Notices, warning, type Notify } from '../../basics/notices.ts';
import { opened, sumInto, within, type AgeValues } from '../age-values.ts';
import { kannistoExpectancy } from '../kannisto.ts';
import { regroupLifeTable, withOpenGroup, type LifeTable } from '../life-table.ts';
import { tableFromCounts } from './from-counts.ts';
import {
  probabilitiesFromSurvivors,
  tableFromPublishedProbabilities,
  tableFromPublishedRates,
  tableFromSurvivorsAndYears,
} from './from-published.ts';
import type { Assumptions } from './hazards.ts';
import { checkPlausible } from './plausibility.ts';
import {
  checkBoundary,
  HIGHEST_DEFAULT_OPEN_AGE,
  OLD_AGE,
  wantedStarts,
  type LifeTableSettings,
  type MortalitySchedule,
} from './schedule.ts';

export interface BuiltLifeTable {
  table: LifeTable;
  /** The deaths observed in each of the table's age groups, where the data give them. */
  deaths?: number[];
  /** The person-years observed, likewise. */
  exposure?: number[];
}

/** The part of a measure that the table needs, checked for holes. */
function needed(measure: AgeValues, name: Words, { fromAge, toAge }: LifeTableSettings): AgeValues {
  checkBoundary(measure.ages, fromAge, 'fromAge');
  checkBoundary(measure.ages, toAge, 'toAge');
  const part = within(measure, fromAge, toAge);
  if (part.ages.length === 0)
    throw new InputError(
      msg('The {data} end before the first age. Lower {option}.', {
        data: name,
        option: optionRef('fromAge'),
      }),
    );
  checkContiguous(part.ages, name);
  return part;
}

/** A small population may have nobody at some age from here on, and so no published rate. */
const EARLIEST_EXTINCTION = 90;

/** At the oldest ages, a hole in the rates ends the table: the last rate before it becomes the open group's. */
function untilOldAgeHole(rates: AgeValues, { toAge, notify }: Assumptions): AgeValues {
  const last = rates.ages.find(({ end }, i) => end >= EARLIEST_EXTINCTION && rates.ages[i + 1]?.start > end);
  if (!last || toAge !== undefined) return rates;
  const message = msg('There is no death rate at age {end}, so the rate at {start} serves all older ages.', {
    ...last,
  });
  notify(
    last.start < HIGHEST_DEFAULT_OPEN_AGE
      ? warning('rates-end', 'tenths', message)
      : note('rates-end', message),
  );
  return opened(within(rates, 0, last.end));
}

interface Basis {
  name: Words;
  build(assumptions: Assumptions): LifeTable;
}

/** The ways in which the data can give a table, best first. */
function basesOf(schedule: MortalitySchedule, settings: LifeTableSettings): Basis[] {
  const { deaths, exposure, mx, qx, lx, Lx } = schedule;
  const bases: (Basis | undefined)[] = [
    deaths &&
      exposure && {
        name: msg('deaths and exposure'),
        build: (assumed) =>
          tableFromCounts(
            needed(deaths, msg('deaths'), settings),
            needed(exposure, msg('exposures'), settings),
            assumed,
          ),
      },
    lx &&
      Lx && {
        name: msg('the published lx and Lx, taken as they stand'),
        build: () =>
          tableFromSurvivorsAndYears(
            needed(lx, msg('survivors (lx)'), settings),
            needed(Lx, msg('person-years (Lx)'), settings),
            schedule,
          ),
      },
    mx && {
      name: msg('death rates (mx)'),
      build: (assumed) =>
        tableFromPublishedRates(needed(untilOldAgeHole(mx, assumed), msg('death rates'), settings), assumed),
    },
    qx && {
      name: msg('probabilities of dying (qx)'),
      build: (assumed) =>
        tableFromPublishedProbabilities(
          needed(qx, msg('probabilities of dying'), settings),
          schedule,
          assumed,
        ),
    },
    lx && {
      name: msg('survivors (lx)'),
      build: (assumed) => {
        const probabilities = probabilitiesFromSurvivors(
          needed(lx, msg('survivors (lx)'), { ...settings, toAge: undefined }),
        );
        if (probabilities.ages.length === 0)
          throw new InputError(msg('Survivors (lx) are needed at two ages or more.'));
        return tableFromPublishedProbabilities(
          needed(probabilities, msg('survivors (lx)'), settings),
          schedule,
          assumed,
        );
      },
    },
  ];
  return bases.filter((basis) => basis !== undefined);
}

function firstUsableTable(
  schedule: MortalitySchedule,
  settings: LifeTableSettings,
  notify: Notify,
): LifeTable {
  const faults: Words[] = [];
  for (const basis of basesOf(schedule, settings)) {
    const own = new Notices();
    const outcome = attempt(() => {
      const table = basis.build({ ...settings, ax: schedule.ax, notify: own.at() });
      return settings.toAge !== undefined || isOpen(lastOf(table.ages))
        ? table
        : closed(table, schedule, own.at());
    });
    if (!outcome.ok) {
      faults.push(outcome.message);
      continue;
    }
    if (faults.length > 0)
      notify(
        warning(
          'basis-replaced',
          'tenths',
          msg('{fault} The table is built from {basis} instead.', { fault: faults[0], basis: basis.name }),
        ),
      );
    else if (!schedule.deaths || !schedule.exposure)
      notify(note('basis', msg('The life table is built from {basis}.', { basis: basis.name })));
    if (settings.a0 !== undefined && schedule.Lx && !schedule.exposure && outcome.value.ages[0].start === 0) {
      notify(
        note(
          'idle-option',
          msg('The option {option} is not used, since the published table has its own person-years.', {
            option: optionRef('a0'),
          }),
        ),
      );
    }
    for (const remark of own.list()) notify(remark);
    return outcome.value;
  }
  throw new InputError(
    faults[0] ??
      (schedule.deaths
        ? msg(
            'There are deaths but no exposure. Add the exposure, or the population at the start and the end of the year.',
          )
        : msg('There are no deaths, rates, probabilities or survivors. Add one of them.')),
  );
}

const EARLIEST_KANNISTO_AGE = 65;

function closed(table: LifeTable, schedule: MortalitySchedule, notify: Notify): LifeTable {
  const { end } = lastOf(table.ages);
  const coversWholeLife = Object.values(schedule).some(({ ages }) => isOpen(lastOf(ages)));
  for (const fromAge of end > OLD_AGE || coversWholeLife ? [OLD_AGE, EARLIEST_KANNISTO_AGE] : []) {
    const expectancy = kannistoExpectancy(table, fromAge);
    if (expectancy === undefined) continue;
    const message = msg(
      'The data do not tell how long people live past age {end}. The table is closed with a Kannisto curve fitted from age {fromAge}.',
      { end, fromAge },
    );
    notify(
      end >= HIGHEST_DEFAULT_OPEN_AGE ? note('kannisto', message) : warning('kannisto', 'tenths', message),
    );
    return withOpenGroup(table, expectancy);
  }
  throw new InputError(
    msg(
      "The data stop at age {end}, with too few rates above {old} to extrapolate from. Set {option} to {end} for a partial expectancy, or add the open age group's death rate.",
      { end, old: OLD_AGE, option: optionRef('toAge') },
    ),
  );
}

/** The counts in each of the table's groups, unless some closed group is not made up of the counts' own groups. */
function countsFor({ ages }: LifeTable, counts: AgeValues | undefined): number[] | undefined {
  if (!counts) return undefined;
  const covered = sumInto(ages, { ages: counts.ages, values: counts.ages.map(widthOf) });
  return ages.every((group, i) => isOpen(group) || covered[i] === widthOf(group))
    ? sumInto(ages, counts)
    : undefined;
}

/** The life table of one population, sex and period, from the best that the data offer. */
export function buildLifeTable(
  schedule: MortalitySchedule,
  settings: LifeTableSettings,
  notify: Notify,
): BuiltLifeTable {
  const { fromAge = 0, toAge, openAge } = settings;
  if (toAge !== undefined && toAge <= fromAge)
    throw new InputError(
      msg('{option} must be above {other}. Raise it.', {
        option: optionRef('toAge'),
        other: optionRef('fromAge'),
      }),
    );
  if (openAge !== undefined && openAge < (toAge ?? fromAge)) {
    throw new InputError(
      msg('{option} must not be below {other}. Raise it.', {
        option: optionRef('openAge'),
        other: optionRef(toAge === undefined ? 'fromAge' : 'toAge'),
      }),
    );
  }
  let table = firstUsableTable(schedule, settings, notify);

  const lastStart = toAge ?? openAge ?? HIGHEST_DEFAULT_OPEN_AGE;
  const ownOpenAge = lastOf(table.ages).start;
  if (toAge === undefined && lastStart < ownOpenAge) {
    checkBoundary(table.ages, openAge, 'openAge');
    notify(
      note(
        'open-group-pooled',
        msg(
          "The life table's ages above {age} are pooled into one open group, which changes no expectancy.",
          { age: lastStart },
        ),
      ),
    );
  }
  table = regroupLifeTable(table, wantedStarts(table.ages, lastStart, settings));
  checkPlausible(table, notify);
  return { table, deaths: countsFor(table, schedule.deaths), exposure: countsFor(table, schedule.exposure) };
}
