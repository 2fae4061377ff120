import { msg, type Message, type Words } from '../../basics/message.ts';
import type { Axis } from '../../report/chart.ts';
import { valueColumn } from '../../report/columns.ts';
import type { Column } from '../../report/report.ts';
import { sideName, type Contrast } from '../findings/differences.ts';
import type { AboutStates } from '../findings/subject.ts';

/** What the two sides are called in headings. */
export type SideNames = Record<'base' | 'other', Words>;

export type AboutPairs = AboutStates & Contrast;

export function sideNames(contrast: Contrast): SideNames {
  return { base: sideName(contrast, contrast.base), other: sideName(contrast, contrast.other) };
}

export function sideColumns(names: SideNames): Column[] {
  return [valueColumn('base', names.base), valueColumn('other', names.other)];
}

export function lessText(names: SideNames): Message {
  return msg('Differences are {other} less {base}.', names);
}

export function differenceAxis(names: SideNames): Axis {
  return { column: 'estimate', label: msg('Years, {other} less {base}', names) };
}
