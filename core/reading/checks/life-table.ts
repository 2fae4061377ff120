import { isOpen, widthOf } from '../../basics/ages.ts';
import { msg } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { sum, tailSums } from '../../numerics/summary.ts';
import { entryOf } from '../../dataset/words.ts';
import { findColumn } from '../mapping/header.ts';
import { measureIn, quantityIn } from '../mapping/labels.ts';
import type { Mapping, Unit } from '../source.ts';
import { bySteps, type Schedule } from './schedules.ts';
import { most, nearlyAll, type Check, type Reading } from './verdict.ts';

const RADIXES = [1e5, 1e6];
/** A real population may fit a few wide age groups of a life table by chance, but not so many. */
const BEYOND_CHANCE = 8;
const PER: [Unit, number][] = [
  ['percent', 100],
  ['per1000', 1000],
  ['per10000', 1e4],
  ['per100000', 1e5],
];

const known = (values: readonly number[]): number[] => values.filter((value) => !Number.isNaN(value));

/** The largest error of a printed figure on the scale of these survivors. */
function rounding(survivors: readonly number[]): number {
  return Math.min(1, Math.max(...known(survivors)) / 1000);
}

/** Survivors from probabilities of dying, of one at the first age. */
export function survivorsFrom(probabilities: readonly number[]): number[] {
  let alive = 1;
  return [1, ...probabilities.slice(0, -1).map((dying) => (alive *= 1 - dying))];
}

/** The survivors of whom these are the deaths, if they are a life table's own and not observed ones. */
function survivorsOfDeaths(schedule: Schedule, hasExpectancy = false): number[] | false | undefined {
  const [deaths, lx, qx] = ['deaths', 'lx', 'qx'].map((name) => schedule.values(name));
  const total = sum(known(deaths));
  if (known(deaths).length < 3 || total === 0) return undefined;
  const near = (one: number, other: number, error: number): boolean =>
    Math.abs(one - other) <= error + 0.003 * one;
  if (known(lx).length > 2) {
    const fall = (i: number): number => lx[i] - lx[i + 1];
    const error = 1.5 * rounding(lx);
    return (
      nearlyAll(
        bySteps(
          schedule,
          (i) => deaths[i] + fall(i),
          (i) => near(deaths[i], fall(i), error),
        ),
        2,
      ) && lx
    );
  }
  if (RADIXES.some((radix) => Math.abs(total - radix) <= 1 + Math.sqrt(deaths.length)))
    return tailSums(deaths);
  // A table that begins in old age has no round radix, but its person-years are those of its deaths.
  if (hasExpectancy && areYearsLived(schedule, schedule.values('exposure'), tailSums(deaths), BEYOND_CHANCE))
    return tailSums(deaths);
  const shape = survivorsFrom(qx);
  const expected = shape.map((alive, i) => alive * qx[i]);
  const radix = sum(known(deaths.filter((_, i) => !Number.isNaN(expected[i])))) / sum(known(expected));
  const fits = bySteps(
    schedule,
    (i) => deaths[i] + expected[i],
    (i) => near(deaths[i], radix * expected[i], 0.6 + radix * 5e-6),
  );
  return radix > 999 && nearlyAll(fits, 3) && shape.map((alive) => radix * alive);
}

/** The years lived in a group lie between those of the people who enter it and of those who leave it. */
function areYearsLived(
  schedule: Schedule,
  years: readonly number[],
  lx: readonly number[],
  fewest: number,
): boolean {
  const error = 2 * rounding(lx);
  const tests = bySteps(
    schedule,
    (i) => years[i] + lx[i] + lx[i + 1],
    (i) => {
      const width = widthOf(schedule.ages[i]);
      return years[i] >= width * (0.999 * lx[i + 1] - error) && years[i] <= width * (1.001 * lx[i] + error);
    },
  );
  return nearlyAll(tests, fewest);
}

/** Whether a column of person-years is the table's Lx, or its sum over the older ages. */
function meaningOf(
  schedule: Schedule,
  quantity: string,
  fewest: number,
  hasExpectancy = false,
): 'Lx' | 'Tx' | false | undefined {
  const years = schedule.values(quantity);
  if (known(years).length < 3) return undefined;
  const steps = years.map((total, i) => total - years[i + 1]);
  const beside = (lx: readonly number[], least: number): 'Lx' | 'Tx' | false =>
    areYearsLived(schedule, years, lx, least) ? 'Lx' : areYearsLived(schedule, steps, lx, 2) && 'Tx';
  const lx = survivorsOfDeaths(schedule, hasExpectancy) || schedule.values('lx');
  if (known(lx).length >= 3) return beside(lx, fewest);
  // Probabilities give the survivors of a usual radix. Person-years that fit none may yet be those of another.
  const shape = survivorsFrom(schedule.values('qx'));
  const born = RADIXES.map((radix) => shape.map((alive) => radix * alive));
  return born.map((own) => beside(own, BEYOND_CHANCE)).find(Boolean);
}

/** A later column that is also headed as deaths may hold the observed ones. */
function laterDeaths({ mapped: { header, mapping }, given }: Reading): string | undefined {
  const own = findColumn(header, entryOf(mapping.columns, 'deaths') ?? '');
  if (own < 0 || entryOf(given.columns, 'deaths')) return undefined;
  return header.names.slice(own + 1).find((name) => quantityIn('mortality', name) === 'deaths');
}

/** A life table's own deaths and person-years are no observations, whatever their headings say. */
export const tableColumns: Check = (reading) => {
  const { schedules, draft, mapped } = reading;
  const isOpenToProof = (field: 'deaths' | 'exposure' | 'Lx'): boolean =>
    field in draft.columns && !mapped.mapping.readAs?.[field];
  const readAs: Mapping['readAs'] = {};
  const hasExpectancy = mapped.header.headings.flat().some(measureIn);
  const areOwn = schedules.map((schedule) => survivorsOfDeaths(schedule, hasExpectancy) && true);
  if (isOpenToProof('deaths') && nearlyAll(areOwn)) {
    const deaths = laterDeaths(reading);
    if (deaths) return { amendment: { columns: { deaths } } };
    readAs.deaths = 'dx';
  }
  const fewest = 'deaths' in draft.columns && !readAs.deaths ? BEYOND_CHANCE : 2;
  for (const field of (['exposure', 'Lx'] as const).filter(isOpenToProof)) {
    const meanings = schedules.map((schedule) =>
      meaningOf(schedule, field, field === 'Lx' ? 2 : fewest, hasExpectancy),
    );
    const proved = (['Lx', 'Tx'] as const).find((meaning) =>
      nearlyAll(meanings.map((own) => own && own === meaning)),
    );
    if (proved && proved !== field) readAs[field] = proved;
  }
  if (Object.keys(readAs).length > 0) return { amendment: { readAs } };
  if (
    !isOpenToProof('deaths') ||
    !areOwn.includes(true) ||
    schedules.length > 10 * areOwn.filter(Boolean).length
  )
    return undefined;
  const message = msg(
    'In some series the deaths are those of a life table (dx), and not observed ones. Standard errors from them mean nothing.',
  );
  return { remark: warning('deaths-of-life-table', 'intervals', message) };
};

/** Deaths "per 100,000" may be those of the 100,000 born, and no rates. */
export const ratesOfBorn: Check = ({ schedules, mapped }) => {
  const areDeaths = schedules.flatMap((schedule) => {
    const [mx, lx] = [schedule.values('mx'), schedule.values('lx')];
    // The two differ only where many have died.
    const needed = (i: number): number => (lx[i] < 0.8 * lx[0] ? mx[i] + lx[i + 1] : NaN);
    return bySteps(
      schedule,
      needed,
      (i) => Math.abs(mx[i] * lx[0] - lx[i] + lx[i + 1]) <= 1.5 * rounding(lx),
    );
  });
  return !mapped.mapping.readAs?.mx && nearlyAll(areDeaths, 2)
    ? { amendment: { readAs: { mx: 'dx' } } }
    : undefined;
};

/** Person-years that do not fit the survivors beside them. */
export const personYears: Check = ({ schedules, mapped }) => {
  const misfits = schedules
    .map((schedule) => meaningOf(schedule, 'Lx', 2))
    .map((meaning) => (meaning === undefined ? meaning : !meaning));
  if (mapped.mapping.readAs?.Lx || !most(misfits)) return undefined;
  const message = msg('The column read as person-years (Lx) does not fit the survivors (lx).');
  return {
    remark: warning('person-years-misfit', 'whole', message, { advice: msg('Check which column is which.') }),
  };
};

/** Probabilities of dying against the survivors, which also prove their unit. */
export const probabilities: Check = ({ schedules, mapped }) => {
  const fit = (per: number): (boolean | undefined)[] =>
    schedules.flatMap((schedule) => {
      const [qx, lx] = [schedule.values('qx'), schedule.values('lx')];
      const error = rounding(lx);
      return bySteps(
        schedule,
        (i) => qx[i] + lx[i + 1] + (lx[i] > 100 * error ? 0 : NaN),
        (i) =>
          Math.abs(qx[i] / per - 1 + lx[i + 1] / lx[i]) <=
          (0.1 * qx[i] + 0.0006) / per + (1.5 * error) / lx[i],
      );
    });
  if (!most(fit(1).map((fits) => (fits === undefined ? fits : !fits)))) return undefined;
  const unit = mapped.mapping.units?.qx ? undefined : PER.find(([, per]) => nearlyAll(fit(per), 2))?.[0];
  if (unit) return { amendment: { units: { qx: unit } } };
  const message = msg('The column read as probabilities of dying (qx) does not fit the survivors (lx).');
  return {
    remark: warning('probabilities-misfit', 'whole', message, {
      advice: msg('Check which column is which, and its unit.'),
    }),
  };
};

/** Those who die in a group of five years live about two and a half of them, so 0.5 can only be a fraction. */
export const yearsBeforeDeath: Check = ({ schedules, mapped }) => {
  const cells = schedules.flatMap((schedule) => {
    const ax = schedule.values('ax');
    return schedule.ages.flatMap((group, i) =>
      isOpen(group) || Number.isNaN(ax[i]) ? [] : [{ ax: ax[i], width: widthOf(group), start: group.start }],
    );
  });
  const wide = cells.filter(({ width, start }) => width >= 3 && start > 0 && start < 95);
  if (!mapped.mapping.axIn && nearlyAll(wide.map(({ ax }) => ax < 1)) && cells.every(({ ax }) => ax <= 1))
    return { amendment: { axIn: 'fractions' } };
  const isOdd =
    (mapped.mapping.axIn !== 'years' && most(wide.map(({ ax }) => ax < 1))) ||
    most(cells.map(({ ax, width }) => ax > width));
  if (!isOdd) return undefined;
  const message = msg(
    'ax is read as the years lived in an age group by those who die in it, but does not fit the width of the groups.',
  );
  return {
    remark: warning('ax-misfit', 'years', message, { advice: msg('Check the column, or leave it out.') }),
  };
};
