import type { Role } from '../../core/series/context.ts';
import type { Selection } from '../../core/series/selection.ts';
import { range, unique } from '../../core/basics/collections.ts';
import { parsePeriod, periodCell, SEXES, type Period, type Sex } from '../../core/basics/keys.ts';
import { naturalOrder } from '../../core/demography/states.ts';
import { covariatesAmong } from '../../core/series/panel/options.ts';
import type { Input } from './inputs.ts';

/** What the chosen data cover, from which the wizard's fields take their choices. */
export interface Scope {
  roles: Role[];
  populations: string[];
  /** Those of any one input, selected or not. */
  allPopulations: string[];
  sexes: Sex[];
  /** In order: a number for one year, text for several. */
  years: (number | string)[];
  breakYears: number[];
  /** From best to worst, as the data give them. */
  givenStates: string[];
  /** After any merging. */
  states: string[];
  /** Of a survey: sex, and its kept variables. */
  covariates: string[];
  /** The single years of the mortality data. */
  lifeTableYears: number[];
}

/** These are about other populations or times than the analysis. */
const REFERENCE_ROLES: Role[] = ['standard', 'projection', 'covariate', 'boundaries'];
/** Published expectancies are not paired cell by cell: a record draws on every country and year of each. */
const UNPAIRED_ROLES: Role[] = ['life', 'healthy'];

function subjectsOf(inputs: Input[]): Input[] {
  return inputs.filter(({ role, isReference }) => !isReference && !REFERENCE_ROLES.includes(role));
}

function covers(years: string[], { first, last }: Period): boolean {
  const held = (period: Period): boolean => years.includes(String(periodCell(period)));
  return held({ first, last }) || range(first, last).every((year) => held({ first: year, last: year }));
}

/** What the inputs share. */
export function scopeOf(inputs: Input[]): Scope {
  const subjects = subjectsOf(inputs);
  const [survey, mortality] = ['survey', 'mortality'].map(
    (own) => inputs.find(({ role }) => role === own)?.dataset,
  );
  const all = subjects.map(({ dataset }) => dataset.coverage);
  const paired = subjects
    .filter(({ role }) => !UNPAIRED_ROLES.includes(role))
    .map(({ dataset }) => dataset.coverage);
  const periods = unique(all.flatMap(({ years }) => years))
    .map(parsePeriod)
    .filter((period) => paired.every(({ years }) => covers(years, period)))
    .sort((a, b) => a.first - b.first || a.last - b.last);
  const states = naturalOrder(all.find((coverage) => coverage.states.length > 0)?.states ?? []);
  return {
    roles: inputs.map(({ role }) => role),
    populations: unique(all.flatMap(({ populations }) => populations))
      .filter((name) => paired.every(({ populations }) => populations.includes(name)))
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true })),
    allPopulations: unique(all.flatMap(({ populations }) => populations)).sort((a, b) =>
      a.localeCompare(b, 'en', { numeric: true }),
    ),
    sexes: SEXES.filter(
      (sex) =>
        all.some(({ sexes }) => sexes.includes(sex)) && paired.every(({ sexes }) => sexes.includes(sex)),
    ),
    years: periods.map(periodCell),
    breakYears: unique(all.flatMap(({ breakYears }) => breakYears)).sort((a, b) => a - b),
    givenStates: states,
    states,
    covariates: covariatesAmong(survey?.columns ?? []).filter(
      (name) => name !== 'sex' || (survey?.coverage.sexes.length ?? 0) > 1,
    ),
    lifeTableYears: (mortality?.coverage.years ?? []).map(Number).filter(Number.isInteger),
  };
}

/**
 * Leaves out what only some of the inputs cover. The last year stays open, as does any list that would
 * name everything, so that a refresh takes in next year's data. A forecast's first year stays open too,
 * since it learns from the mortality before the first survey.
 */
export function sharedSelection(inputs: Input[], isForecast = false): Selection {
  const shared = scopeOf(inputs);
  const apart = subjectsOf(inputs).map((input) => scopeOf([input]));
  const narrower = (key: 'populations' | 'sexes'): boolean =>
    shared[key].length > 0 && apart.some((one) => one[key].length > shared[key].length);
  const from = shared.years.length > 0 ? parsePeriod(shared.years[0]).first : -Infinity;
  const earlier = apart.some(({ years }) => years.some((year) => parsePeriod(year).first < from));
  return {
    ...(narrower('populations') && { populations: shared.populations }),
    ...(narrower('sexes') && { sexes: shared.sexes }),
    ...(earlier && !isForecast && { years: { from } }),
  };
}

export function narrowScope(scope: Scope, { populations, sexes, years }: Selection): Scope {
  const within = (year: number | string): boolean => {
    const { first, last } = parsePeriod(year);
    return first >= (years?.from ?? first) && last <= (years?.to ?? last);
  };
  return {
    ...scope,
    populations: scope.populations.filter((name) => populations?.includes(name) ?? true),
    sexes: scope.sexes.filter((sex) => sexes?.includes(sex) ?? true),
    years: scope.years.filter(within),
    breakYears: scope.breakYears.filter(within),
    lifeTableYears: scope.lifeTableYears.filter(within),
  };
}

/** A forecast also learns from the mortality observed after the last health data, a pandemic's for one. */
export function yearsToLeaveOut({ years, lifeTableYears }: Scope, thisYear: number): number[] {
  const shared = years.filter((year) => typeof year === 'number');
  const last = Math.max(...shared);
  return [
    ...shared,
    ...lifeTableYears.filter((year) => shared.length > 0 && year > last && year <= thisYear),
  ];
}

/** The periods that pooling the single years would give. */
export function pooledYears(years: Scope['years'], span: unknown): Scope['years'] {
  if (typeof span !== 'number' || !(span > 1)) return years;
  return years.flatMap((year) => {
    if (typeof year === 'string') return [year];
    return years.includes(year + span - 1) ? [periodCell({ first: year, last: year + span - 1 })] : [];
  });
}
