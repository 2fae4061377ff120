import { findColumn, sampleOf } from '../mapping/header.ts';
import type { Mapping } from '../source.ts';
import { columnCalled, known, type Candidate, type Recogniser } from './recogniser.ts';

/** What SDMX-CSV fixes for every publisher: the names of some columns and, between commas, a decimal point. */
export function sdmxMapping({ table, header }: Candidate): Mapping {
  const value = columnCalled(header, 'obs_value');
  const hasPoint =
    value && table.delimiter === ',' && !sampleOf(header, findColumn(header, value)).join('').includes(',');
  return {
    columns: known({ value, flag: columnCalled(header, 'obs_flag', 'obs_status') }),
    ...(hasPoint && { decimal: '.' }),
  };
}

/** SDMX-CSV from any publisher. Its cells may join a code that says nothing to its label: "1: Males". */
export const sdmx: Recogniser = (candidate) => {
  const { header } = candidate;
  const [year, value] = [columnCalled(header, 'time_period'), columnCalled(header, 'obs_value')];
  if (!year || !value) return undefined;
  const mapping = sdmxMapping(candidate);
  // _Z is SDMX's code for a dimension that does not apply.
  const dimension = (name: string): string | undefined => {
    const column = columnCalled(header, name);
    const cells = column ? sampleOf(header, findColumn(header, column)) : [];
    return cells.every((cell) => /^[^_:][^:]*: ?\S|^_T:/.test(cell)) ? column : undefined;
  };
  const columns = known({ year, sex: dimension('sex'), age: dimension('age') });
  return { publisher: 'SDMX', mapping: { ...mapping, columns: { ...mapping.columns, ...columns } } };
};
