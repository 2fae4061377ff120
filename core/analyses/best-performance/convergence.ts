import { range } from '../../basics/collections.ts';
import { parametersOf, priorWeights, type Diagnosis } from '../../forecast/best-performance/diagnostics.ts';
import { CHAINS, type EquationDraws } from '../../forecast/best-performance/gibbs.ts';
import { PAIRED_SEXES, type Model } from '../../forecast/best-performance/model.ts';
import { chainAutocorrelations } from '../../numerics/convergence.ts';
import { mean } from '../../numerics/summary.ts';
import {
  boundColumns,
  keyColumn,
  noteColumn,
  percentColumn,
  POPULATION,
  SEX,
  valueColumn,
} from '../../report/columns.ts';
import type { Notices } from '../../basics/notices.ts';
import type { Table } from '../../report/report.ts';
import { INDICATOR_LABELS, type Exhibits } from './describe.ts';
import type { NamedFit } from './forecasts.ts';

/** 400 effective draws are a Monte Carlo error of 5% of the standard deviation, the limit that Li (2024) uses. */
const LIMITS = { rHat: 1.01, effectiveSize: 400, explosive: 0.01, priorShare: 0.5 };
const TRACE_POINTS = 100;
const LAST_LAG = 20;
const PARAMETER = keyColumn('parameter', 'Parameter');

export const PARAMETER_LABELS = {
  'bple-drift': 'Record life expectancy: constant',
  'bple-on-female': "Record life expectancy: on last year's female change",
  'bple-on-male': "Record life expectancy: on last year's male change",
  'bple-sd': 'Record life expectancy: error sd',
  'gap-drift': 'Gap: yearly drift',
  'gap-sd': 'Gap: error sd',
  'lag-drift': 'Lag: yearly drift or constant',
  'lag-sd': 'Lag: error sd',
  ...Object.fromEntries(
    Object.entries(INDICATOR_LABELS).map(([name, label]) => [name, `${label} in the last year`]),
  ),
};

function isPoor({ rHat, effectiveSize }: Diagnosis): boolean {
  return rHat > LIMITS.rHat || effectiveSize < LIMITS.effectiveSize;
}

export function diagnosticsTable(fits: NamedFit[], level: number, notices: Notices): Table {
  const all = fits.flatMap(({ diagnoses }) => diagnoses);
  const poor = fits.filter(({ diagnoses }) => diagnoses.some(isPoor));
  const rHat = all.reduce((most, one) => Math.max(most, one.rHat), 0);
  const size = all.reduce((least, one) => Math.min(least, one.effectiveSize), Infinity);
  const worst = `R-hat is at most ${rHat.toFixed(3)}, the effective size at least ${size.toFixed(0)}, and the Monte Carlo error at most ${(100 / Math.sqrt(size)).toFixed(1)}% of the standard deviation`;
  for (const { population } of poor)
    notices.add(
      'warning',
      `The chains have not converged well: ${worst}. The limits are ${LIMITS.rHat}, ${LIMITS.effectiveSize} and 5%. Raise the number of draws before using these figures.`,
      { population },
    );
  if (poor.length === 0) notices.add('info', `The four chains agree: ${worst}.`);
  return {
    id: 'diagnostics',
    title: 'Parameters and convergence',
    description: `Good: R-hat up to ${LIMITS.rHat} and an effective size of ${LIMITS.effectiveSize} or more.`,
    detail: fits.length > 1,
    columns: [
      POPULATION,
      SEX,
      PARAMETER,
      valueColumn('estimate', 'Mean', 3),
      ...boundColumns(level, 3),
      valueColumn('sd', 'Sd', 3),
      valueColumn('rHat', 'R-hat', 3),
      valueColumn('effectiveSize', 'Effective size', 0),
      percentColumn('monteCarloError', 'Monte Carlo error / sd'),
      noteColumn('convergence', 'Convergence'),
    ],
    rows: fits.flatMap(({ population, diagnoses }) =>
      diagnoses.map((one) => [
        population,
        PAIRED_SEXES[one.sex],
        one.name,
        one.estimate,
        one.lower,
        one.upper,
        one.sd,
        one.rHat,
        one.effectiveSize,
        one.effectiveSize ** -0.5,
        isPoor(one) ? 'poor' : 'good',
      ]),
    ),
  };
}

export function chainExhibits(posterior: EquationDraws[]): Exhibits {
  const parameters = parametersOf(posterior);
  const length = parameters[0].draws.length / CHAINS;
  const every = Math.ceil(length / TRACE_POINTS);
  const shown = range(0, Math.floor((length - 1) / every)).map((k) => k * every);
  const view = { pick: ['parameter'], facet: 'sex' };
  return {
    tables: [
      {
        id: 'traces',
        title: 'Traces of the chains',
        description: `One draw in ${every} of the first fit.`,
        detail: true,
        columns: [
          SEX,
          PARAMETER,
          keyColumn('chain', 'Chain'),
          keyColumn('draw', 'Draw'),
          valueColumn('value', 'Value', 4),
        ],
        rows: parameters.flatMap(({ sex, name, draws }) =>
          range(1, CHAINS).flatMap((chain) =>
            shown.map((d) => [PAIRED_SEXES[sex], name, chain, d + 1, draws[(chain - 1) * length + d]]),
          ),
        ),
      },
      {
        id: 'autocorrelations',
        title: 'Autocorrelations of the draws',
        detail: true,
        columns: [SEX, PARAMETER, keyColumn('lag', 'Lag'), valueColumn('value', 'Autocorrelation', 3)],
        rows: parameters.flatMap(({ sex, name, draws }) =>
          chainAutocorrelations(draws, CHAINS, LAST_LAG).map((value, k) => [
            PAIRED_SEXES[sex],
            name,
            k + 1,
            value,
          ]),
        ),
      },
    ],
    charts: [
      {
        id: 'traces',
        title: 'Traces of the four chains',
        caption: 'Chains that have converged overlap and show no trend.',
        table: 'traces',
        mark: 'line',
        x: { column: 'draw', label: 'Draw' },
        y: { column: 'value', label: 'Value' },
        series: ['chain'],
        ...view,
      },
      {
        id: 'autocorrelations',
        title: 'Autocorrelations of the draws',
        caption: 'Values near zero mean nearly independent draws.',
        table: 'autocorrelations',
        mark: 'bar',
        x: { column: 'lag', label: 'Lag', scale: 'category' },
        y: { column: 'value', label: 'Autocorrelation' },
        guide: 'zero',
        ...view,
      },
    ],
  };
}

/** The gap's slope and the prior's weight, with the notices on what the data cannot settle. */
export function posteriorTables(
  model: Model,
  posterior: EquationDraws[],
  diagnoses: Diagnosis[],
  level: number,
  notices: Notices,
): Table[] {
  const weights = priorWeights(model, posterior);
  const widening = (share: number): number => Math.sqrt(1 + 3 * share);
  const share = Math.max(
    ...weights.filter(({ equation }) => equation === 'gap').map((weight) => weight.share),
  );
  notices.add(
    share > LIMITS.priorShare ? 'warning' : 'info',
    `With ${model.healthy.years.length} years of healthy life expectancy, the prior supplies up to ${(100 * share).toFixed(0)}% of the gap's error variance. A prior scale four times as large would widen the gap's intervals about ${widening(share).toFixed(1)} times, and hardly move the estimates.`,
  );
  const explosive = mean(posterior[0].redrawn[0]);
  if (explosive > LIMITS.explosive)
    notices.add(
      'warning',
      `In ${(100 * explosive).toFixed(0)}% of draws the changes in the record life expectancy would have grown without limit, and were drawn again. The series says little about its own dynamics, so add earlier years of life expectancy.`,
    );
  return [
    {
      id: 'gap-slope',
      title: 'Yearly change in the gap between the records',
      description: 'A widening gap is an expansion of morbidity.',
      columns: [
        SEX,
        valueColumn('estimate', 'Slope', 3, 'years a year'),
        ...boundColumns(level, 3),
        percentColumn('widening', 'Probability of widening'),
      ],
      rows: diagnoses
        .filter(({ name }) => name === 'gap-drift')
        .map(({ sex, estimate, lower, upper }) => [
          PAIRED_SEXES[sex],
          estimate,
          lower,
          upper,
          mean(posterior[1].coefficients[sex].map((drift) => Number(drift > 0))),
        ]),
    },
    {
      id: 'prior-weight',
      title: 'How far the intervals rest on the prior',
      columns: [
        SEX,
        keyColumn('equation', 'Series'),
        valueColumn('steps', 'Observed steps', 0),
        percentColumn('share', "Prior's share of the error variance", 0),
        valueColumn('widening', 'Widening with four times the prior scale'),
      ],
      rows: weights.map(({ sex, equation, steps, share }) => [
        PAIRED_SEXES[sex],
        equation,
        steps,
        share,
        widening(share),
      ]),
    },
  ];
}
