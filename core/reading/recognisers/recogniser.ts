import type { Remark } from '../../basics/notices.ts';
import type { Table } from '../formats/table.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { codeAndLabel, wordsOf } from '../../dataset/words.ts';
import type { Header } from '../mapping/header.ts';
import type { Mapping } from '../source.ts';

export interface Candidate {
  table: Table;
  header: Header;
  /** The kind that the user asked for, if any. */
  wanted?: Kind;
}

/** What a recogniser knows of a table. The general rules fill in the rest, and the user may overrule all. */
export interface Proposal {
  publisher: string;
  /** The kinds that the table can give, the most natural first. */
  kinds?: Kind[];
  mapping: Mapping;
  /** What was inferred and not read, for a notice. */
  inference?: Remark;
}

export type Recogniser = (candidate: Candidate) => Proposal | undefined | Promise<Proposal | undefined>;

/** The name of the first column that goes by one of these names, in the order given. */
export function columnCalled(header: Header, ...names: string[]): string | undefined {
  const own = header.names.map((name) => wordsOf(codeAndLabel(name)[0]));
  return names.map((name) => header.names[own.indexOf(wordsOf(name))]).find(Boolean);
}

/** The entries whose value is known. */
export function known<T>(entries: Record<string, T | undefined>): Record<string, T> {
  return Object.fromEntries(
    Object.entries(entries).filter((entry): entry is [string, T] => entry[1] !== undefined),
  );
}
