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

/** Expectancies from data.who.int and from the Global Health Observatory, old and new. */
export const who: Recogniser = ({ header }) => {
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
  const columns = known({
    population,
    sex: called('DIM_SEX', 'Dim1', 'SEX', 'SEX (CODE)'),
    year: called('DIM_TIME', 'Period', 'YEAR', 'YEAR (CODE)', 'TimeDim'),
    measure: indicator,
    age: indicator,
    value,
    lower: called('AMOUNT_NL', 'FactValueNumericLow', 'Low'),
    upper: called('AMOUNT_NU', 'FactValueNumericHigh', 'High'),
  });
  // The rows of regions leave the country blank.
  const codes = { measure: indicatorCodes(0), age: indicatorCodes(1), population: { '': null } };
  return {
    publisher: 'World Health Organization',
    kinds: ['expectancy'],
    mapping: { columns, codes, skipEmpty: true },
  };
};
