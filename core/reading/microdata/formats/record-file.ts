import type { Remark } from '../../../basics/notices.ts';
import type { DecimalMark } from '../../labels/number.ts';
import type { Value, Variable } from '../../formats/packages/frame.ts';

/** Cells within a text. One begins at `bounds[at]` and ends at `bounds[at + 1]`, for `at` from `first` by `step`. */
export interface PlainColumn {
  text: string;
  bounds: Int32Array;
  first: number;
  step: number;
  count: number;
}

/** Takes one variable's values, record by record. */
export interface Sink {
  add(value: Value): void;
  /** The same as adding each of the column's cells, but quicker. */
  addCells?(column: PlainColumn): void;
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
  remarks(): Remark[];
}
