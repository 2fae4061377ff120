import { columnCalled, type Recogniser } from './recogniser.ts';

/** Eurohex exports one file for each state. The heading of the last column names it. */
export const eurohex: Recogniser = ({ header }) => {
  const keys = ['territorial unit', 'year', 'sex', 'age'].map((name) => columnCalled(header, name));
  const valueColumns = header.names.filter((name) => /limit|health|good|bad|fair|chronic|morbid/i.test(name));
  if (keys.includes(undefined) || valueColumns.length === 0) return undefined;
  if (header.names.some((name) => /expectancy|life years/i.test(name)))
    return { publisher: 'Eurohex', mapping: {} };
  return { publisher: 'Eurohex', kinds: ['prevalence'], mapping: { valueColumns, skipEmpty: false } };
};
