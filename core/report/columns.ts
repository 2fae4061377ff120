import type { Column } from './report.ts';

export function keyColumn(name: string, label: string): Column {
  return { name, label, role: 'key' };
}

export function valueColumn(name: string, label: string, decimals = 2, unit?: string): Column {
  return { name, label, role: 'value', decimals, ...(unit && { unit }) };
}

export function percentColumn(name: string, label: string, decimals = 1): Column {
  return { name, label, role: 'value', decimals, percent: true };
}

export function noteColumn(name: string, label: string): Column {
  return { name, label, role: 'note' };
}

export const POPULATION = keyColumn('population', 'Population');
export const SEX = keyColumn('sex', 'Sex');
export const YEAR = keyColumn('year', 'Year');
export const AGE = keyColumn('age', 'Age');
export const INDICATOR = keyColumn('indicator', 'Indicator');
export const SERIES_COLUMNS = [POPULATION, SEX, YEAR];

export const ESTIMATE = valueColumn('estimate', 'Estimate', 2, 'years');
export const STANDARD_ERROR = valueColumn('se', 'Standard error', 3);
export const RELIABILITY = noteColumn('reliability', 'Reliability');
export const FLAG = noteColumn('flag', 'Flag');

/** "95%" for 0.95. */
export function levelText(level: number): string {
  return `${Number((100 * level).toFixed(2))}%`;
}

export function boundColumns(level: number, decimals = 2): Column[] {
  return [
    valueColumn('lower', `Lower ${levelText(level)}`, decimals),
    valueColumn('upper', `Upper ${levelText(level)}`, decimals),
  ];
}
