import type { Notice } from '../basics/notices.ts';
import type { Dataset } from '../dataset/dataset.ts';
import type { Kind } from '../dataset/kinds.ts';
import type { MicrodataInspection } from './microdata/inspection.ts';
import type { Mapping, SourceObject } from './source.ts';

export interface ReadOptions {
  /** The kind that the caller needs. A file that holds several kinds gives this one. */
  kind?: Kind;
  /** Called with a fraction from 0 to 1. It may throw to cancel. */
  progress?: (fraction: number) => void;
}

export interface ReadResult {
  dataset: Dataset;
  notices: Notice[];
  /** The source with all that was recognised written out. Reading it gives the same dataset. */
  source: SourceObject;
  /** Equal for files of one layout, whatever their names, years and figures. */
  signature: string;
  /** The publishers or forms recognised, such as "Human Mortality Database". */
  recognised: string;
}

/** A fault in a file. The message gives the cause and the remedy, without the place. */
export interface Problem {
  file: string;
  sheet?: string;
  /** Counted from 1, as a spreadsheet shows it. */
  row?: number;
  column?: string;
  message: string;
}

export interface Answer {
  label: string;
  mapping: Mapping;
}

/** What a file leaves open. `answerQuestion` writes the answer into the source. */
export interface Question {
  file: string;
  sheet?: string;
  text: string;
  answers: Answer[];
  /** If set, the user may type the answer, which is this field's constant. */
  field?: string;
  /** If false, the file can be read without an answer, and a notice says what was assumed. */
  required: boolean;
}

/** One file, or one sheet of it, as the import screen shows it. */
export interface TableInspection {
  file: string;
  sheet?: string;
  /** Such as "Delimited text", "Spreadsheet" or "R". */
  format: string;
  recognised: string;
  /** The first rows as they are in the file, titles included. */
  rows: string[][];
  /** The names by which a mapping refers to the columns, each with up to 200 of its distinct cells. */
  columns: { name: string; labels: string[] }[];
  /** The mapping in force: the user's, completed by recognition. */
  mapping: Mapping;
}

/** One dataset that the files form. Plain data. */
export interface DatasetInspection {
  /** A name to offer, such as "Mortality, Sweden". */
  name: string;
  /** Absent if no kind was recognised; the user then sets `source.kind`. */
  kind?: Kind;
  /** The positions of its files among those inspected. */
  fileIndices: number[];
  /** What was asked for, narrowed to these files. Edit it, then inspect or read it with these files. */
  source: SourceObject;
  signature: string;
  recognised: string;
  /** Every sheet of the workbooks, and whether it is read. */
  sheets: { file: string; name: string; used: boolean; hidden: boolean }[];
  /** Empty for survey microdata, which have their own inspection. */
  tables: TableInspection[];
  microdata?: MicrodataInspection;
  /** The first tidy rows, and how many there are in all. */
  preview: { columns: string[]; rows: (string | number | null)[][]; length: number };
  populations: string[];
  questions: Question[];
  /** The first 100 of `problemCount`. */
  problems: Problem[];
  problemCount: number;
  notices: Notice[];
  /** No problem and no required question is left, so reading will succeed. */
  ready: boolean;
}

export interface Inspection {
  datasets: DatasetInspection[];
}
