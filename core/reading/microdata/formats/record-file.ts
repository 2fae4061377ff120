import type { DecimalMark } from '../../labels/number.ts';

/** A value as a file stores it. NaN and '' are missing, and so are Stata's and SAS's .a to .z. */
export type Value = string | number;

export interface Variable {
  name: string;
  label: string;
  /** By the value as text. */
  valueLabels: Map<string, string>;
  /** Whether the file declares this value a code for a missing answer. */
  isMissingCode?: (value: Value) => boolean;
}

/** Takes one variable's values, record by record. */
export interface Sink {
  add(value: Value): void;
  /** The same as adding `text.slice(start, end)`, but quicker. */
  addPart?(text: string, start: number, end: number): void;
}

export interface Scan {
  /** Each with the position of its variable. */
  sinks: [number, Sink][];
  /** Called between batches with the records read so far. The scan stops early if it returns true. */
  onBatch(records: number): boolean;
}

/** A file with one record for each respondent, whatever its format. It is read afresh by each scan. */
export interface RecordFile {
  name: string;
  sheet?: string;
  /** Every sheet of its workbook. */
  sheets?: string[];
  format: string;
  variables: Variable[];
  /** About how many records there are, for progress. */
  expectedRecords: number;
  /** The decimal mark, where the first rows or the format show it. */
  decimal?: DecimalMark;
  /** Gives the number of records read. */
  scan(scan: Scan): Promise<number>;
  /** "row 12" or "record 11", for a record counted from 0. */
  placeOf(record: number): string;
  /** What the last scan assumed. */
  warnings(): string[];
}
