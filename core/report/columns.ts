import { msg, percent, type Value, type Words } from '../basics/message.ts';
import type { Column } from './report.ts';

export function keyColumn(name: string, label: Words): Column {
  return { name, label, role: 'key' };
}

export function valueColumn(name: string, label: Words, decimals = 2, unit?: Words): Column {
  return { name, label, role: 'value', decimals, ...(unit && { unit }) };
}

export function percentColumn(name: string, label: Words, decimals = 1): Column {
  return { name, label, role: 'value', decimals, percent: true };
}

export function noteColumn(name: string, label: Words): Column {
  return { name, label, role: 'note' };
}

export const YEARS = msg('years');

export const POPULATION = keyColumn('population', msg('Population'));
export const SEX = keyColumn('sex', msg('Sex'));
export const YEAR = keyColumn('year', msg('Year'));
export const AGE = keyColumn('age', msg('Age'));
export const INDICATOR = keyColumn('indicator', msg('Indicator'));
export const SERIES_COLUMNS = [POPULATION, SEX, YEAR];

export const ESTIMATE = valueColumn('estimate', msg('Estimate'), 2, YEARS);
export const STANDARD_ERROR = valueColumn('se', msg('Standard error'), 3);
export const RELIABILITY = noteColumn('reliability', msg('Reliability'));
export const FLAG = noteColumn('flag', msg('Flag'));
/** Holds `break` in the first year of a new series. */
export const BREAK = noteColumn('break', msg('Break in series'));

/** 95% or 97.5%, for a message. */
export function levelValue(level: number): Value {
  return percent(level, String(Number((100 * level).toFixed(2))).split('.')[1]?.length ?? 0);
}

export function boundColumns(level: number, decimals = 2): Column[] {
  return [
    valueColumn('lower', msg('Lower {level}', { level: levelValue(level) }), decimals),
    valueColumn('upper', msg('Upper {level}', { level: levelValue(level) }), decimals),
  ];
}
