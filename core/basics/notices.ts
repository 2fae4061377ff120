import type { Period, Sex } from './keys.ts';
import type { Words } from './message.ts';

/** How far the matter of a notice can move the figures. */
export const RANKS = {
  /** Not at all: it only says what was done. */
  none: 0,
  /** It bears on the intervals alone. */
  intervals: 1,
  /** By tenths of a year. */
  tenths: 2,
  /** By years. */
  years: 3,
  /** They may be wrong altogether. */
  whole: 4,
  /** They are left out. */
  missing: 5,
} as const;

export type Rank = keyof typeof RANKS;

/** The cells that a notice is about. */
export interface Place {
  population: string;
  sex?: Sex;
  period?: Period;
}

/** What the analyst can do about it. It stands apart from the message, which also suits a reader of the output. */
export interface Remedy {
  advice: Words;
  /** The options that it sets, where their values are known. Null takes an option away. */
  options?: Record<string, unknown>;
}

/** Something assumed, replaced, pooled or left out. Plain data, so a task can return it. */
export interface Remark {
  /** An assumption is information; a warning is a reason for doubt; a failure is a result left out. */
  level: 'info' | 'warning' | 'failure';
  /** Names the kind of matter, and outlasts any change of wording. */
  code: string;
  /** One of `RANKS`. */
  rank: number;
  message: Words;
  remedy?: Remedy;
  /** The amount that the message names. Remarks with one code and a size are one notice, worded as the largest. */
  size?: number;
}

/** A remark with all the cells that it was made of. */
export interface Notice extends Remark {
  cells?: Place[];
}

/** How a numeric function tells its caller what it assumed. The caller knows the place. */
export type Notify = (remark: Remark) => void;

export function note(code: string, message: Words, remedy?: Remedy, rank: Rank = 'none'): Remark {
  return { level: 'info', code, rank: RANKS[rank], message, ...(remedy && { remedy }) };
}

export function warning(code: string, rank: Rank, message: Words, remedy?: Remedy): Remark {
  return { ...note(code, message, remedy, rank), level: 'warning' };
}

export function failure(code: string, message: Words, remedy?: Remedy): Remark {
  return { ...note(code, message, remedy, 'missing'), level: 'failure' };
}

/** For a computation whose remarks another has already made. */
export const SILENT: Notify = () => undefined;

/** Collects a run's remarks. One remark in many places is one notice. */
export class Notices {
  private readonly byRemark = new Map<string, { remark: Remark; cells: Map<string, Place> }>();

  add(remark: Remark, place?: Place): void {
    const id = remark.size === undefined ? JSON.stringify(remark) : `${remark.level} ${remark.code}`;
    const entry = this.byRemark.get(id) ?? { remark, cells: new Map<string, Place>() };
    this.byRemark.set(id, entry);
    if (Number(remark.size) > Number(entry.remark.size)) entry.remark = remark;
    if (!place) return;
    const { population, sex, period } = place;
    entry.cells.set(`${sex} ${period?.first} ${period?.last} ${population}`, { population, sex, period });
  }

  addAll(notices: readonly Notice[]): void {
    for (const { cells, ...remark } of notices)
      for (const place of cells ?? [undefined]) this.add(remark, place);
  }

  /** Takes a remark back for the cells that it has turned out not to concern. */
  withdraw(code: string, isSpared: (cell: Place) => boolean): void {
    for (const [id, { remark, cells }] of this.byRemark) {
      if (remark.code !== code || cells.size === 0) continue;
      for (const [key, cell] of cells) if (isSpared(cell)) cells.delete(key);
      if (cells.size === 0) this.byRemark.delete(id);
    }
  }

  at(place?: Place): Notify {
    return (remark) => this.add(remark, place);
  }

  /** Reasons for doubt before assumptions, and of each, what can move the figures most comes first. */
  list(): Notice[] {
    return [...this.byRemark.values()]
      .map(({ remark, cells }): Notice => ({
        ...remark,
        ...(cells.size > 0 && { cells: [...cells.values()] }),
      }))
      .sort((a, b) => Number(a.level === 'info') - Number(b.level === 'info') || b.rank - a.rank);
  }
}
