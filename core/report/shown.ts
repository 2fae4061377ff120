import { isMessage, type Message } from '../basics/message.ts';
import { spellNotice } from '../basics/notice-text.ts';
import { ENGLISH, spell, type Wording } from '../basics/spelling.ts';
import type { Report } from './report.ts';

/** The same shape, with text in place of every message. */
export type Shown<T> = T extends Message ? string : T extends object ? { [K in keyof T]: Shown<T[K]> } : T;

export function shown<T>(value: T, wording: Wording = ENGLISH): Shown<T> {
  if (isMessage(value)) return spell(value, wording) as Shown<T>;
  if (Array.isArray(value)) return value.map((item) => shown(item, wording)) as Shown<T>;
  if (typeof value !== 'object' || value === null) return value as Shown<T>;
  const entries = Object.entries(value).map(([key, own]) => [
    key,
    key === 'rows' ? own : shown(own, wording),
  ]);
  return Object.fromEntries(entries) as Shown<T>;
}

export function shownReport(report: Report, wording: Wording = ENGLISH): Shown<Report> {
  const among = new Set(report.figures.map(({ population }) => population)).size;
  const notices = report.notices.map((notice) => ({
    ...notice,
    message: spellNotice(notice, wording, among),
  }));
  return shown({ ...report, notices }, wording);
}
