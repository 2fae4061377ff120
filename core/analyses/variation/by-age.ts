import { byAge, checkContiguous, parseAgeLabel, type AgeGroup } from '../../basics/ages.ts';
import { forEachSeries } from '../../basics/batch.ts';
import { InputError } from '../../basics/errors.ts';
import type { SeriesKey } from '../../basics/keys.ts';
import type { Notify } from '../../basics/notices.ts';
import { rowsAt, type Dataset } from '../../dataset/dataset.ts';
import type { Row } from '../../dataset/kinds.ts';
import type { Series } from '../../dataset/series.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import type { Moments } from '../../demography/rewards.ts';
import { mixByAge } from '../../demography/share-map.ts';
import { dot } from '../../numerics/summary.ts';
import { mortalitySource, type MortalityObservation } from '../../series/mortality.ts';
import type { MortalityOptions } from '../../series/options.ts';
import { firstSharedAge, noteLastGroup, sharedKeys } from '../../series/pairing.ts';
import { SeriesIndex } from '../../series/periods.ts';
import { selectSeries } from '../../series/selection.ts';
import type { RunContext } from '../definition.ts';

/** Figures by age group, from the youngest, without gaps. */
export interface Schedule<T> {
  groups: AgeGroup[];
  values: T[];
}

export function scheduleOf<R extends { age: string }>(rows: readonly R[], name: string): Schedule<R> {
  const sorted = rows
    .map((row) => ({ row, group: parseAgeLabel(row.age) }))
    .sort((a, b) => byAge(a.group, b.group));
  const groups = sorted.map(({ group }) => group);
  checkContiguous(groups, name);
  return { groups, values: sorted.map(({ row }) => row) };
}

/** Throws unless the row's figure is given and within bounds. */
export function checked<R extends { age: string }>(
  row: R,
  column: keyof R & string,
  least: number,
  most = Infinity,
): number {
  const value = Number(row[column]);
  if (value >= least && value <= most) return value;
  const fault = Number.isNaN(value) ? 'is missing' : `is ${value}`;
  const range =
    most < Infinity ? `from ${least} to ${most}` : least > -Infinity ? `of ${least} or more` : 'there';
  throw new InputError(`The ${column} at age ${row.age} ${fault}. Give a value ${range}.`);
}

/** The values that each life-table age takes from a schedule, by the rules for survey groups. */
export function alongTable(
  table: LifeTable,
  { groups, values }: Schedule<Moments>,
  name: string,
  notify: Notify,
): Moments[] {
  noteLastGroup(table, groups, name, notify);
  const columns = [0, 1, 2].map((k) => values.map((moments) => moments[k]));
  return mixByAge(table, groups, { name }).map((mix) => [
    dot(mix.groups, columns[0]),
    dot(mix.groups, columns[1]),
    dot(mix.groups, columns[2]),
  ]);
}

export function rowsOfPeriod<K extends 'measure' | 'burden'>(
  dataset: Dataset<K>,
  parts: Series[],
  name: string,
): Row<K>[] {
  if (parts.length > 1) {
    throw new InputError(
      `The ${name} are by single years and cannot be pooled. Give them for the whole period, or do not pool.`,
    );
  }
  return rowsAt(dataset, parts[0].rows);
}

export interface AgeInput<S extends SeriesKey, T, Result> {
  name: string;
  series: S[];
  /** Reads the series that make up one period, and tells the first age that they cover. */
  read(parts: S[], key: SeriesKey, notify: Notify): { content: T; firstAge: number };
  combine(life: MortalityObservation, content: T, notify: Notify): Result;
}

/** Pairs a life table with another input for each selected population, sex and period that both cover. */
export function withLifeTables<S extends SeriesKey, T, Result>(
  context: RunContext<MortalityOptions>,
  input: AgeInput<S, T, Result>,
): Result[] {
  const { options, notices, select } = context;
  const mortality = mortalitySource(context);
  const series = selectSeries(input.series, select, input.name);
  const index = new SeriesIndex(series);
  const keys = sharedKeys(mortality.select(select), { series, name: input.name }, options.poolYears, notices);
  return forEachSeries(keys, notices, (key) => {
    const notify = notices.at(key);
    const { content, firstAge } = input.read(index.partsOf(key), key, notify);
    const fromAge =
      options.fromAge ?? firstSharedAge(mortality.startsOf(key, options.abridged), firstAge, notify);
    return input.combine(mortality.lifeTable(key, { ...options, fromAge }, notices), content, notify);
  });
}
