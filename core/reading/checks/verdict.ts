import type { Remark } from '../../basics/notices.ts';
import type { Table } from '../formats/table.ts';
import type { Question } from '../inspection.ts';
import type { Part } from '../mapping/combine.ts';
import type { Mapping } from '../source.ts';
import type { Schedule } from './schedules.ts';

/** One table as it was read, with all that can be held against it. */
export interface Reading extends Part {
  /** What the user said of the table, as against what was recognised. */
  given: Mapping;
  /** Some of its series. */
  schedules: Schedule[];
  /** Every table of the source, read or not. */
  neighbours: readonly Table[];
  /** The sheets of a workbook are alike, so for a dear check the first few speak for all. */
  isAmongFirst: boolean;
}

/** What a check makes of a guess that does not hold. A guess that holds has no verdict. */
export interface Verdict {
  /** The reading that the file proves. The table is read again with it. */
  amendment?: Mapping;
  remark?: Remark;
  question?: Omit<Question, 'file' | 'sheet'>;
}

export type Check = (reading: Reading) => Verdict | undefined | Promise<Verdict | undefined>;

/** Nine in ten, so that a misprint neither makes nor breaks a proof. Undefined is what could not be tested. */
export function nearlyAll(tests: readonly (boolean | undefined)[], fewest = 1): boolean {
  const made = tests.filter((test) => test !== undefined);
  return made.length >= fewest && made.filter(Boolean).length >= 0.9 * made.length;
}

/** More than half of what could be tested. */
export function most(tests: readonly (boolean | undefined)[]): boolean {
  return tests.filter(Boolean).length > tests.filter((test) => test === false).length;
}
