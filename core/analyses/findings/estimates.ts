import { groupBy } from '../../basics/collections.ts';
import { parsePeriod, SEXES, type Cell, type Picks, type Sex } from '../../basics/keys.ts';
import type { Bounded } from '../../numerics/difference.ts';
import { recordsOf, type TableRecord } from '../../report/records.ts';
import type { Reliability } from '../../report/report.ts';
import { distinctCells } from '../../report/rows.ts';
import type { Basis } from '../definition.ts';

/** One row of a table, as a finding reads it. */
export interface Estimate extends Bounded {
  population: string;
  sex: Sex;
  year: number | string;
  reliability?: Reliability;
  /** Whether a break in series lies in it. */
  broken: boolean;
  record: TableRecord;
}

/** Where a finding's rows are. */
export interface Source {
  table: string;
  /** The value that each of some further columns must have, such as the indicator. */
  where?: Picks;
  /** The column of the estimate, if that is not `estimate`. */
  column?: string;
}

/** The picked value of a column if the table has it, else the report's focus, else the table's first. */
export function chosen(basis: Basis, table: string, column: string, picks: Picks): Cell {
  const found = basis.tables.find(({ id }) => id === table);
  const at = found?.columns.findIndex(({ name }) => name === column) ?? -1;
  const values = found && at >= 0 ? distinctCells(found.rows, at) : [];
  return [picks[column], basis.focus[column]].find((value) => values.includes(value)) ?? values[0] ?? null;
}

function narrowed(records: TableRecord[], column: string, wanted: Cell | undefined): TableRecord[] {
  const kept = records.filter((record) => record[column] === wanted);
  return kept.length > 0 ? kept : records;
}

/** A year speaks for the result if it has this share of the series that the fullest year has. */
const FULL_ENOUGH = 0.75;

/** The latest year that most series reach, so that a finding compares like with like. */
function fullestYear(records: readonly TableRecord[]): Cell | undefined {
  const end = (year?: Cell): number => (year ? parsePeriod(year).last : 0);
  const years = [...groupBy(records, ({ year }) => year)];
  const most = Math.max(...years.map(([, own]) => own.length));
  return years
    .filter(([, own]) => own.length >= FULL_ENOUGH * most)
    .sort(([a], [b]) => end(b) - end(a))[0]?.[0];
}

/**
 * The rows that a finding speaks of: all populations and both sexes in one year, unless some are picked.
 * The sexes together are left out where each is given.
 */
export function estimatesOf(
  basis: Basis,
  { table, where = {}, column = 'estimate' }: Source,
  picks: Picks,
): Estimate[] {
  const lists = Object.entries(where).map(([name, value]) => [name, [value]]);
  let records = recordsOf(basis, table, Object.fromEntries(lists));
  for (const name of ['population', 'sex', 'year']) records = narrowed(records, name, picks[name]);
  if (['female', 'male'].every((one) => records.some(({ sex }) => sex === one)))
    records = records.filter(({ sex }) => sex !== 'total');
  return narrowed(records, 'year', fullestYear(records)).map((record) => ({
    population: String(record.population),
    sex: record.sex as Sex,
    year: record.year ?? '',
    estimate: Number(record[column] ?? NaN),
    lower: Number(record.lower ?? NaN),
    upper: Number(record.upper ?? NaN),
    reliability: (record.reliability ?? undefined) as Reliability | undefined,
    broken: Boolean(record.break),
    record,
  }));
}

export function isOnePopulation(estimates: readonly Estimate[]): boolean {
  return estimates.every(({ population }) => population === estimates[0].population);
}

/** Women, men, then both together. */
export function bySex(estimates: readonly Estimate[]): [Sex, Estimate[]][] {
  return [...groupBy(estimates, ({ sex }) => sex)].sort(([a], [b]) => SEXES.indexOf(a) - SEXES.indexOf(b));
}

export function isPublishable({ reliability }: Estimate): boolean {
  return reliability !== 'unpublishable';
}

/** From lowest to highest. Chance makes unreliable figures the extremes, so they count only where little else is left. */
export function ranked(estimates: readonly Estimate[]): Estimate[] {
  const reliable = estimates.filter(({ reliability }) => !reliability);
  return (reliable.length > 1 ? reliable : estimates.filter(isPublishable)).sort(
    (a, b) => a.estimate - b.estimate,
  );
}
