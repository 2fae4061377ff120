import { byAge, checkContiguous, parseAgeLabel, type AgeGroup } from '../basics/ages.ts';
import { lastOf } from '../basics/collections.ts';
import { InputError } from '../basics/errors.ts';
import type { SeriesKey } from '../basics/keys.ts';
import { msg, quote, type Words } from '../basics/message.ts';
import { note, type Notify } from '../basics/notices.ts';
import type { Dataset } from '../dataset/dataset.ts';
import type { Series } from '../dataset/series.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { Moments } from '../demography/rewards.ts';
import { mixByAge } from '../demography/share-map.ts';
import { dot, mean } from '../numerics/summary.ts';
import { distinctBreaks, flaggedBreaks, listedBreaks, type Break, type People } from './breaks/breaks.ts';
import type { SeriesContext } from './context.ts';
import { noteIdleBreaks } from './idle-options.ts';
import { byPopulation } from './life-tables.ts';
import { mortalitySource, type MortalityObservation } from './mortality.ts';
import type { MortalityOptions } from './options.ts';
import { firstSharedAge, noteLastGroup, sharedKeys } from './pairing.ts';
import { SeriesIndex } from './periods.ts';
import { noteQuality } from './quality/on-result.ts';
import { selectSeries } from './selection.ts';

/** The moments of one year's reward by age group, from the youngest, without gaps. */
export interface Schedule {
  groups: AgeGroup[];
  values: Moments[];
}

export function scheduleOf<R extends { age: string }>(
  rows: readonly R[],
  name: Words,
  momentsOf: (row: R) => Moments,
): Schedule {
  const sorted = rows
    .map((row) => ({ row, group: parseAgeLabel(row.age) }))
    .sort((a, b) => byAge(a.group, b.group));
  const groups = sorted.map(({ group }) => group);
  checkContiguous(groups, name);
  return { groups, values: sorted.map(({ row }) => momentsOf(row)) };
}

/** Throws unless the row's figure is given and within its kind's bounds. */
export function checked<R extends { age: string; cause?: string }>(
  row: R,
  column: keyof R & string,
  kind: 'share' | 'spread' | 'any',
): number {
  const value = Number(row[column]);
  if (value >= (kind === 'any' ? -Infinity : 0) && value <= (kind === 'share' ? 1 : Infinity)) return value;
  const fault = msg(
    '{missing, select, true {The {column} at age {age} is missing.} other {The {column} at age {age} is {value}.}} {kind, select, share {Give a value from 0 to 1.} spread {Give a value of 0 or more.} other {Give a value.}}',
    { column, age: row.age, kind, missing: Number.isNaN(value), value: String(value) },
  );
  throw new InputError(row.cause ? msg('Cause {cause}: {fault}', { cause: quote(row.cause), fault }) : fault);
}

/** What each life-table age takes from the schedules of a period's years, by the rules for survey groups. */
export function alongTable(
  table: LifeTable,
  schedules: readonly Schedule[],
  name: Words,
  notify: Notify,
): Moments[] {
  if (schedules.length > 1)
    notify(
      note('years-averaged', msg("The {data} of a period are the plain mean of its years'.", { data: name })),
    );
  const years = schedules.map(({ groups, values }) => {
    noteLastGroup(table, groups, name, notify);
    const columns = [0, 1, 2].map((k) => values.map((moments) => moments[k]));
    return mixByAge(table, groups, { name }).map((mix) => columns.map((column) => dot(mix.groups, column)));
  });
  return table.ages.map((_, i) => [0, 1, 2].map((k) => mean(years.map((own) => own[i][k]))) as Moments);
}

interface AgeInput<S extends SeriesKey, T, Result> {
  name: Words;
  dataset: Dataset;
  series: S[];
  /** Reads the series that make up one period, and tells the first age that they cover. */
  read(parts: S[], key: SeriesKey, notify: Notify): { content: T; firstAge: number };
  combine(life: MortalityObservation, content: T, notify: Notify): Result;
}

/** Pairs a life table with another input for each selected population, sex and period that both cover. */
export function* withLifeTables<S extends SeriesKey, T, Result>(
  context: SeriesContext<MortalityOptions>,
  input: AgeInput<S, T, Result>,
): Generator<MortalityObservation & Result> {
  const { data, options, notices, select } = context;
  const mortality = mortalitySource(context);
  const series = selectSeries(input.series, select, input.name);
  const index = new SeriesIndex(series);
  const keys = sharedKeys(mortality.select(select), { series, name: input.name }, options.poolYears, notices);
  noteIdleBreaks(options, keys, notices);
  const observe = (key: SeriesKey): MortalityObservation & Result => {
    const notify = notices.at(key);
    const { content, firstAge } = input.read(index.partsOf(key), key, notify);
    const fromAge =
      options.fromAge ?? firstSharedAge(mortality.startsOf(key, options.abridged), firstAge, notify);
    const life = mortality.lifeTable(key, { ...options, fromAge }, notices);
    return { ...life, ...input.combine(life, content, notify) };
  };
  const breaksOf = (people: People): Break[] =>
    distinctBreaks([
      ...listedBreaks(options, 'health'),
      ...flaggedBreaks(data.mortality, people, 'mortality'),
      ...flaggedBreaks(input.dataset, people, 'health'),
    ]);
  for (const population of byPopulation(keys, notices, observe, breaksOf)) yield* population;
}

/** Puts the findings on the quality of a table's rows on the result. Tells whether they make the figures unreliable. */
export function isDoubtful(
  dataset: Dataset,
  parts: Series[],
  { table }: MortalityObservation,
  notify: Notify,
): boolean {
  return noteQuality(dataset, parts, { start: table.ages[0].start, end: lastOf(table.ages).end }, notify);
}
