import type { Message, Words } from '../basics/message.ts';
import { spellNotice } from '../basics/notice-text.ts';
import type { Notice } from '../basics/notices.ts';
import { ENGLISH, spell, type Wording } from '../basics/spelling.ts';
import type { Chart } from './chart.ts';
import type { Column, Figure, Report, Table } from './report.ts';
import type { RowList } from './rows.ts';

/** The same shape, with text in place of every message. */
export type Shown<T> = T extends Message
  ? string
  : T extends RowList
    ? T
    : T extends object
      ? { [K in keyof T]: Shown<T[K]> }
      : T;

export type ShownColumn = Shown<Column>;
export type ShownTable = Shown<Table>;
export type ShownChart = Shown<Chart>;
export type ShownFigure = Shown<Figure>;
/** Its message is the whole line, with the advice and the cells. */
export type ShownNotice = Shown<Notice>;
export type ShownReport = Shown<Report>;

function mapValues<A, B>(record: Record<string, A>, make: (value: A) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, make(value)]));
}

/** Spells the named fields, where present. Nothing is found by its shape, which users' own names could imitate. */
function spelled<T extends Partial<Record<K, Words>>, K extends keyof T>(
  value: T,
  fields: K[],
  wording: Wording,
): Omit<T, K> & Shown<Pick<T, K>> {
  const texts = fields.flatMap((field) => {
    const words: Words | undefined = value[field];
    return words === undefined ? [] : [[field, spell(words, wording)]];
  });
  return { ...value, ...Object.fromEntries(texts) };
}

export function shownTable(table: Table, wording: Wording = ENGLISH): ShownTable {
  return {
    ...spelled(table, ['title', 'description'], wording),
    columns: table.columns.map((column) => spelled(column, ['label', 'unit'], wording)),
  };
}

export function shownChart(chart: Chart, wording: Wording = ENGLISH): ShownChart {
  return {
    ...spelled(chart, ['title', 'caption'], wording),
    x: spelled(chart.x, ['label'], wording),
    y: spelled(chart.y, ['label'], wording),
  };
}

export function shownFigures(figures: readonly Figure[], wording: Wording = ENGLISH): ShownFigure[] {
  return figures.map((figure) => spelled(figure, ['label', 'unit'], wording));
}

/** `among` is how many populations the result or dataset has. */
export function shownNotice(notice: Notice, wording: Wording = ENGLISH, among = 0): ShownNotice {
  const { remedy, ...rest } = notice;
  return {
    ...rest,
    message: spellNotice(notice, wording, among),
    ...(remedy && { remedy: spelled(remedy, ['advice'], wording) }),
  };
}

export function shownReport(report: Report, wording: Wording = ENGLISH): ShownReport {
  const text = (words: Words): string => spell(words, wording);
  const among = new Set(report.figures.map(({ population }) => population)).size;
  return {
    ...spelled(report, ['title', 'headline'], wording),
    figures: shownFigures(report.figures, wording),
    labels: mapValues(report.labels, (own) => mapValues(own, text)),
    charts: report.charts.map((chart) => shownChart(chart, wording)),
    tables: report.tables.map((table) => shownTable(table, wording)),
    notices: report.notices.map((notice) => shownNotice(notice, wording, among)),
    methods: report.methods.map(text),
  };
}
