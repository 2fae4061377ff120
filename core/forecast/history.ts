import { lastOf } from '../basics/collections.ts';
import type { Sex } from '../basics/keys.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { MultistateInput } from '../demography/multistate/table.ts';
import type { Prevalence } from '../demography/prevalence.ts';
import { mixedShares, type AgeMix } from '../demography/share-map.ts';
import { healthExpectancies } from '../demography/sullivan.ts';
import type { Reliability } from '../report/report.ts';

/** The mortality of one population and sex in one year. Plain data, so that it can cross between processes. */
export interface MortalityYear {
  year: number;
  /** The last year of a longer period, which stands at its middle. */
  until?: number;
  /** Its last group is closed where only the years before some age count. */
  table: LifeTable;
  /** In each of the table's age groups, where the data give them. */
  exposure?: number[];
  deaths?: number[];
}

/** A year whose health is known too. */
export interface YearRecord extends MortalityYear {
  /** By life-table age, then state: the share of the years lived. */
  shares: number[][];
  /** By life-table age: whether too few answers lie behind the expectancies from that age. */
  reliability?: (Reliability | undefined)[];
  /** The mortality data make every figure unreliable, life expectancy included. */
  doubtful?: boolean;
  /** Where `shares` come from shares by survey group. `mixes` has one entry for each life-table age. */
  survey?: { prevalence: Prevalence; mixes: AgeMix[] };
  /** Where `table` and `shares` come from a multistate life table. */
  transitions?: MultistateInput;
}

export interface History {
  population: string;
  sex: Sex;
  /** From best to worst. Without health data, everyone is in one state. */
  states: string[];
  /** Oldest first. Years may be missing. */
  records: YearRecord[];
  /** The years with a life table, oldest first: before, among and after the records. */
  mortality: MortalityYear[];
  /** The first year after each change in how health was measured, at which the shares have been spliced. */
  breaks: number[];
  /** Likewise for mortality. */
  mortalityBreaks?: number[];
}

export function yearsOf({ records }: { records: readonly MortalityYear[] }): number[] {
  return records.map((record) => record.year);
}

/** How many years each of `years` lies after the last record. */
export function horizonsOf(
  { records }: { records: readonly MortalityYear[] },
  years: readonly number[],
): number[] {
  return years.map((year) => year - lastOf(records).year);
}

/** Shares by life-table age and state, from shares by survey group and state. */
export function sharesThrough(mixes: readonly AgeMix[], groupShares: readonly number[][]): number[][] {
  return mixes.map(({ groups, best, worst }) => {
    const mixed = mixedShares(groups, groupShares);
    return best + worst === 0
      ? mixed
      : mixed.map((share, s) => share + (s === 0 ? best : 0) + (s === mixed.length - 1 ? worst : 0));
  });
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
