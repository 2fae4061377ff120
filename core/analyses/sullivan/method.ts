import { listOf, quoted } from '../../basics/text.ts';
import { lifeTableMethod } from '../life-table/method.ts';
import type { VarianceKind } from '../../series/expectancies.ts';
import type { ExpectancyOptions } from './options.ts';

export const SULLIVAN =
  'Sullivan, D. F. (1971). A single index of mortality and morbidity. HSMHA Health Reports 86, 347-354.';

export const SULLIVAN_GUIDE =
  'Jagger, C. and others. Health Expectancy Calculation by the Sullivan Method: A Practical Guide. European Health Expectancy Monitoring Unit.';

/** The methods paragraphs on life table and Sullivan's method, with the indicators spelled out. */
export function sullivanMethod(options: ExpectancyOptions, states: readonly string[]): string[] {
  const unions = Object.entries(options.indicators).map(
    ([name, members]) => `${name} counts the years in ${listOf(members.map(quoted), 20)}`,
  );
  const weights = Object.entries(options.stateWeights ?? {}).map(
    ([state, weight]) => `${quoted(state)} by ${weight}`,
  );
  return [
    lifeTableMethod(options),
    [
      "Sullivan's method shares out the life table's person-years by the share of each age in each health state: H(x) = Σ L(i)·p(i) / l(x), over the ages from x up.",
      `The states, from best to worst, are ${listOf(states.map(quoted), 20)}.`,
      ...unions.map((union) => `The indicator ${union}.`),
      ...(weights.length > 0 ? [`The indicator hale weights ${listOf(weights, 20)}.`] : []),
      "The figures describe one period's mortality and health, not the future of anyone alive in it.",
    ].join(' '),
  ];
}

export function varianceMethod(kind: VarianceKind, deff: number): string {
  return [
    'Intervals are normal. The survey variance sums the person-years of each survey age group before squaring, since those ages share one estimate.',
    `A share's variance comes from the survey design, from its given standard error, or from p(1 − p)·deff/n with deff = ${deff}.`,
    kind === 'total'
      ? "The chance in the numbers of deaths is added, by Chiang's variance."
      : 'Mortality is taken as exact, so life expectancy itself has no interval.',
  ].join(' ');
}
