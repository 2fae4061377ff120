import { lastOf } from '../basics/collections.ts';
import type { Sex } from '../basics/keys.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { MultistateInput } from '../demography/multistate/table.ts';
import type { Prevalence } from '../demography/prevalence.ts';
import { healthExpectancies } from '../demography/sullivan.ts';
import type { Reliability } from '../report/report.ts';

/** What is known of one population and sex in one year. Plain data, so that it can cross between processes. */
export interface YearRecord {
  year: number;
  table: LifeTable;
  /** Person-years at risk in each of the table's age groups, where the data give them. */
  exposure?: number[];
  /** By life-table age, then state: the share of the years lived. */
  shares: number[][];
  /** The publishers' flags on the health data. */
  flags: string[];
  /** By life-table age: whether too few answers lie behind the expectancies from that age. */
  reliability?: (Reliability | undefined)[];
  /** Where `shares` come from shares by survey group. `mix` holds each age's weight on each group. */
  survey?: { prevalence: Prevalence; mix: number[][] };
  /** Where `table` and `shares` come from a multistate life table. */
  transitions?: MultistateInput;
}

export interface History {
  population: string;
  sex: Sex;
  /** From best to worst. */
  states: string[];
  /** Oldest first. Years may be missing. */
  records: YearRecord[];
  /** The first year after each change in how health was measured. */
  breaks: number[];
}

export function yearsOf({ records }: History): number[] {
  return records.map((record) => record.year);
}

/** How many years each of `years` lies after the last record. */
export function horizonsOf({ records }: History, years: readonly number[]): number[] {
  return years.map((year) => year - lastOf(records).year);
}

/** Remaining years by age, then state. `ages` index the table's groups. */
export function stateExpectancies(
  { table, shares }: Pick<YearRecord, 'table' | 'shares'>,
  ages: readonly number[],
): number[][] {
  const byState = shares[0].map((_, state) =>
    healthExpectancies(
      table,
      shares.map((own) => own[state]),
    ),
  );
  return ages.map((age) => byState.map((expectancies) => expectancies[age]));
}
