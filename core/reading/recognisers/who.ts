import type { Kind } from '../../dataset/kinds.ts';
import { parseAge } from '../labels/age.ts';
import { findColumn, sampleOf } from '../mapping/header.ts';
import { columnCalled, known, type Recogniser } from './recogniser.ts';

/** The Global Health Observatory's codes of expectancies: measure and age. */
const INDICATORS = {
  WHOSIS_000001: ['le', 0],
  WHOSIS_000015: ['le', 60],
  WHOSIS_000002: ['hale', 0],
  WHOSIS_000007: ['hale', 60],
};

function indicatorCodes(part: number): Record<string, string | number> {
  return Object.fromEntries(Object.entries(INDICATORS).map(([code, meaning]) => [code, meaning[part]]));
}

/** Expectancies and life tables from data.who.int and from the Global Health Observatory, old and new. */
export const who: Recogniser = ({ header, wanted }) => {
  const called = (...names: string[]): string | undefined => columnCalled(header, ...names);
  const value = called('AMOUNT_N', 'FactValueNumeric', 'NumericValue', 'Numeric', 'First Tooltip');
  const indicator = called(
    'IND_NAME',
    'Indicator',
    'GHO (DISPLAY)',
    'IND_CODE',
    'IndicatorCode',
    'GHO',
    'GHO (CODE)',
  );
  if (!value || !indicator) return undefined;
  const population = called(
    'GEO_NAME_SHORT',
    'Location',
    'COUNTRY',
    'COUNTRY (DISPLAY)',
    'COUNTRY (CODE)',
    'SpatialDim',
    'DIM_GEO_CODE_M49',
  );
  const age = called('DIM_AGE', 'AGEGROUP', 'AGEGROUP (CODE)');
  const second = called('Dim2');
  const ages =
    age ?? (second && sampleOf(header, findColumn(header, second)).some(parseAge) ? second : undefined);
  const isLifeTable =
    ages !== undefined &&
    sampleOf(header, findColumn(header, indicator)).some((label) => /^(n[mqdl]|[lte])x /i.test(label));
  const isMortality = isLifeTable && wanted !== 'expectancy';
  const columns = known({
    population,
    sex: called('DIM_SEX', 'Dim1', 'SEX', 'SEX (CODE)'),
    year: called('DIM_TIME', 'Period', 'YEAR', 'YEAR (CODE)', 'TimeDim'),
    age: ages ?? indicator,
    value,
  });
  const publisher = 'World Health Organization';
  const kinds: Kind[] = isLifeTable ? ['mortality', 'expectancy'] : ['expectancy'];
  // The rows of regions leave the country blank.
  const regions = { population: { '': null } };
  if (isMortality)
    return { publisher, kinds, mapping: { columns: { ...columns, quantity: indicator }, codes: regions } };
  const bounds = known({
    lower: called('AMOUNT_NL', 'FactValueNumericLow', 'Low'),
    upper: called('AMOUNT_NU', 'FactValueNumericHigh', 'High'),
  });
  const codes = { measure: indicatorCodes(0), age: indicatorCodes(1), ...regions };
  return {
    publisher,
    kinds,
    mapping: { columns: { ...columns, ...bounds, measure: indicator }, codes, skipEmpty: true },
  };
};
