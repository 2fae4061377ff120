import { allOf, msg, paragraph, quote, type Words } from '../../basics/message.ts';
import { spell } from '../../basics/spelling.ts';
import { indicatorLabel } from '../../series/indicator-names.ts';
import type { HealthOptions, VarianceKind } from '../../series/options.ts';
import { stateName } from '../../series/state-names.ts';
import { lifeTableMethod } from '../life-table/method.ts';

export const SULLIVAN =
  'Sullivan, D. F. (1971). A single index of mortality and morbidity. HSMHA Health Reports 86, 347-354.';

export const SULLIVAN_GUIDE =
  'Jagger, C. and others. Health Expectancy Calculation by the Sullivan Method: A Practical Guide. European Health Expectancy Monitoring Unit.';

/** Ties the codes of the data and options to the names in the charts and tables. */
function namesMethod(options: HealthOptions, states: readonly string[]): Words | false {
  const pairs = [
    ...states.map((code) => ({ code, name: stateName(code, states) })),
    ...Object.keys(options.indicators ?? {}).map((code) => ({
      code,
      name: indicatorLabel(code, states, options),
    })),
  ]
    .filter(({ code, name }) => spell(name).toLowerCase() !== code.toLowerCase())
    .map(({ code, name }) => msg('{code} as "{name}"', { code: quote(code), name }));
  return pairs.length > 0 && msg('Charts and tables show {names}.', { names: allOf(pairs, 20) });
}

/** Names the states, and spells out the indicators. */
export function statesMethod(options: HealthOptions, states: readonly string[]): Words {
  const unions = Object.entries(options.indicators ?? {}).map(([name, members]) =>
    msg('The indicator {name} counts the years in {states}.', {
      name,
      states: allOf(members.map(quote), 20),
    }),
  );
  const weights = Object.entries(options.stateWeights ?? {}).map(([state, weight]) =>
    msg('{state} by {weight, number}', { state: quote(state), weight }),
  );
  return paragraph(
    msg('The states, from best to worst, are {states}.', { states: allOf(states.map(quote), 20) }),
    ...unions,
    weights.length > 0 && msg('The indicator hale weights {weights}.', { weights: allOf(weights, 20) }),
    namesMethod(options, states),
  );
}

/** The methods paragraphs on life table and Sullivan's method, with the indicators spelled out. */
export function sullivanMethod(options: HealthOptions, states: readonly string[]): Words[] {
  return [
    lifeTableMethod(options),
    paragraph(
      msg(
        "Sullivan's method shares out the life table's person-years by the share of each age in each health state: H(x) = Σ L(i)·p(i) / l(x), over the ages from x up.",
      ),
      statesMethod(options, states),
      msg("The figures describe one period's mortality and health, not the future of anyone alive in it."),
    ),
  ];
}

export function varianceMethod(kind: VarianceKind, deff = 1): Words {
  return paragraph(
    msg(
      'Intervals are normal. The survey variance sums the person-years of each survey age group before squaring, since those ages share one estimate.',
    ),
    msg(
      "A share's variance comes from the survey design, from its given standard error, or from p(1 − p)·d/n with the design effect d = {deff, number}.",
      { deff },
    ),
    kind === 'total'
      ? msg(
          "Where the numbers of deaths are known, the chance in them is added: Chiang's variance, and a term for the open age group.",
        )
      : msg('Mortality is taken as exact, so life expectancy itself has no interval.'),
  );
}
