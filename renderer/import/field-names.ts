import { capitalised } from '../../core/basics/text.ts';
import type { LabelPlace, Mapping } from '../../core/reading/source.ts';

const FIELD_NAMES: Record<string, string | undefined> = {
  population: 'Population',
  populationName: 'Population names',
  sex: 'Sex',
  year: 'Year',
  age: 'Age',
  state: 'Health state',
  from: 'From state',
  to: 'To state',
  measure: 'Measure',
  cause: 'Cause',
  flag: 'Flags',
  value: 'Figures',
  quantity: 'What the figures are',
  deaths: 'Deaths',
  exposure: 'Exposure',
  mx: 'Death rate (mx)',
  qx: 'Probability of dying (qx)',
  ax: 'Years before death (ax)',
  lx: 'Survivors (lx)',
  Lx: 'Person-years (Lx)',
  stockStart: 'People on 1 January',
  stockEnd: 'People on 31 December',
  people: 'People, day not stated',
  share: 'Share',
  count: 'Count',
  n: 'Respondents',
  se: 'Standard error',
  probability: 'Probability',
  lower: 'Lower bound',
  upper: 'Upper bound',
  mean: 'Mean',
  sd: 'Standard deviation',
  skewness: 'Skewness',
  deathShare: 'Share of deaths',
  prevalence: 'Prevalence',
  weight: 'Disability weight',
  attributed: 'Share in ill health from the cause',
  size: 'Size of the group',
  yld: 'YLD rate',
  daly: 'DALY rate',
  yll: 'YLL rate',
};

export function fieldName(field: string): string {
  const words = field.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return (Object.hasOwn(FIELD_NAMES, field) && FIELD_NAMES[field]) || capitalised(words);
}

export const PLACE_NAMES: Record<LabelPlace, string> = {
  headings: 'In the column headings',
  sections: 'In rows that introduce a block',
  sheet: "In the sheet's name",
  title: 'In the title',
};

/** A column without a heading goes by its number. */
export function describeColumn(name: string): string {
  return /^column \d+$/.test(name) ? name : `column “${name}”`;
}

/** A mapping in one line: "Year: column “Jahr” · Sex: in the column headings". */
export function describeMapping({ columns = {}, readFrom = {}, constants = {} }: Mapping): string {
  const parts = [
    ...Object.entries(columns).map(([field, name]) => name && `${fieldName(field)}: ${describeColumn(name)}`),
    ...Object.entries(readFrom).map(
      ([field, place]) => place && `${fieldName(field)}: ${PLACE_NAMES[place].toLowerCase()}`,
    ),
    ...Object.entries(constants).map(([field, value]) => `${fieldName(field)}: ${value}`),
  ];
  return parts.filter(Boolean).join(' · ');
}
