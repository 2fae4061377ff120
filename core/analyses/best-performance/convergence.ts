import { range } from '../../basics/collections.ts';
import { figure, msg, place, type Words } from '../../basics/message.ts';
import {
  chanceOfWidening,
  CONVERGED,
  isPoor,
  parametersOf,
  priorWeights,
} from '../../forecast/best-performance/diagnostics.ts';
import { CHAINS } from '../../forecast/best-performance/gibbs.ts';
import { PAIRED_SEXES } from '../../forecast/best-performance/model.ts';
import type { Forecasts } from '../../forecast/best-performance/run.ts';
import { chainAutocorrelations } from '../../numerics/convergence.ts';
import {
  boundColumns,
  BREAK,
  keyColumn,
  noteColumn,
  percentColumn,
  POPULATION,
  SEX,
  valueColumn,
} from '../../report/columns.ts';
import { exhibit, joinExhibits, type Exhibits } from './exhibits.ts';
import { INDICATOR_LABELS } from './records.ts';

const TRACE_POINTS = 100;
const LAST_LAG = 20;
const PARAMETER = keyColumn('parameter', msg('Parameter'));
export const SLOPE = valueColumn('estimate', msg('Slope'), 3, msg('years a year'));

export function posteriorLabels(country: string): Record<string, Record<string, Words>> {
  return {
    parameter: {
      'bple-drift': msg('Record life expectancy: constant'),
      'bple-on-female': msg("Record life expectancy: on last year's female change"),
      'bple-on-male': msg("Record life expectancy: on last year's male change"),
      'bple-sd': msg('Record life expectancy: error sd'),
      'gap-drift': msg('Gap: yearly drift'),
      'gap-sd': msg('Gap: error sd'),
      'lag-drift': msg('Lag: yearly drift or constant'),
      'lag-sd': msg('Lag: error sd'),
      bple: msg('Record life expectancy in the last year'),
      bphale: msg('Record healthy life expectancy in the last year'),
      gap: msg('Gap between the records in the last year'),
      hale: msg('Healthy life expectancy in the last year'),
    },
    equation: { ...INDICATOR_LABELS, lag: msg('Lag of {country}', { country: place(country) }) },
    convergence: { good: msg('Good'), poor: msg('Poor') },
  };
}

function diagnostics({ fits }: Forecasts, level: number): Exhibits {
  return exhibit(
    {
      id: 'diagnostics',
      title: msg('Parameters and convergence'),
      description: msg('Good: R-hat up to {rHat} and an effective size of {size} or more.', {
        rHat: figure(CONVERGED.rHat, 2),
        size: CONVERGED.effectiveSize,
      }),
      detail: fits.length > 1,
      columns: [
        POPULATION,
        SEX,
        PARAMETER,
        valueColumn('estimate', msg('Mean'), 3),
        ...boundColumns(level, 3),
        valueColumn('sd', msg('Sd'), 3),
        valueColumn('rHat', msg('R-hat'), 3),
        valueColumn('effectiveSize', msg('Effective size'), 0),
        percentColumn('monteCarloError', msg('Monte Carlo error / sd')),
        noteColumn('convergence', msg('Convergence')),
      ],
    },
    fits.flatMap(({ population, diagnoses }) =>
      diagnoses.map((one) => ({
        ...one,
        population,
        sex: PAIRED_SEXES[one.sex],
        parameter: one.name,
        monteCarloError: one.effectiveSize ** -0.5,
        convergence: isPoor(one) ? 'poor' : 'good',
      })),
    ),
  );
}

function chains({ posterior }: Forecasts): Exhibits {
  const parameters = parametersOf(posterior).map(({ sex, name, draws }) => ({
    key: { sex: PAIRED_SEXES[sex], parameter: name },
    draws,
  }));
  const length = parameters[0].draws.length / CHAINS;
  const every = Math.ceil(length / TRACE_POINTS);
  const shown = range(0, Math.floor((length - 1) / every)).map((k) => k * every);
  const view = { pick: ['parameter'], facet: 'sex' };
  const [draw, lag] = [keyColumn('draw', msg('Draw')), keyColumn('lag', msg('Lag'))];
  return joinExhibits(
    exhibit(
      {
        id: 'traces',
        title: msg('Traces of the four chains'),
        description: msg('One draw in {every} of the first fit.', { every }),
        detail: true,
        columns: [
          SEX,
          PARAMETER,
          keyColumn('chain', msg('Chain')),
          draw,
          valueColumn('value', msg('Value'), 4),
        ],
      },
      parameters.flatMap(({ key, draws }) =>
        range(1, CHAINS).flatMap((chain) =>
          shown.map((d) => ({ ...key, chain, draw: d + 1, value: draws[(chain - 1) * length + d] })),
        ),
      ),
      {
        ...view,
        caption: msg('Chains that have converged overlap and show no trend.'),
        mark: 'line',
        x: { column: 'draw', label: draw.label },
        y: { column: 'value', label: msg('Value') },
        series: ['chain'],
      },
    ),
    exhibit(
      {
        id: 'autocorrelations',
        title: msg('Autocorrelations of the draws'),
        detail: true,
        columns: [SEX, PARAMETER, lag, valueColumn('value', msg('Autocorrelation'), 3)],
      },
      parameters.flatMap(({ key, draws }) =>
        chainAutocorrelations(draws, CHAINS, LAST_LAG).map((value, k) => ({ ...key, lag: k + 1, value })),
      ),
      {
        ...view,
        caption: msg('Values near zero mean nearly independent draws.'),
        mark: 'bar',
        x: { column: 'lag', label: lag.label, scale: 'category' },
        y: { column: 'value', label: msg('Autocorrelation') },
        guide: 'zero',
      },
    ),
  );
}

/** The gap's slope, the prior's weight and the chains' convergence. `breaks` are those of the records. */
export function posteriorExhibits(forecasts: Forecasts, breaks: number[], level: number): Exhibits {
  const { posterior, fits } = forecasts;
  return joinExhibits(
    exhibit(
      {
        id: 'gap-slope',
        title: msg('Yearly change in the gap between the records'),
        description: msg(
          'A widening gap points to an expansion of morbidity, though the two records may be held by different countries. No trend can be read across a break in series.',
        ),
        columns: [
          SEX,
          SLOPE,
          ...boundColumns(level, 3),
          percentColumn('widening', msg('Probability of widening')),
          BREAK,
        ],
      },
      fits[0].diagnoses
        .filter(({ name }) => name === 'gap-drift')
        .map((one) => ({
          ...one,
          sex: PAIRED_SEXES[one.sex],
          widening: chanceOfWidening(posterior, one.sex),
          breaks,
        })),
    ),
    exhibit(
      {
        id: 'prior-weight',
        title: msg('How far the intervals rest on the prior'),
        columns: [
          SEX,
          keyColumn('equation', msg('Series')),
          valueColumn('steps', msg('Observed steps'), 0),
          percentColumn('share', msg("Prior's share of the error variance"), 0),
          valueColumn('widening', msg('Widening with four times the prior scale')),
        ],
      },
      priorWeights(fits[0].model, posterior).map((one) => ({ ...one, sex: PAIRED_SEXES[one.sex] })),
    ),
    chains(forecasts),
    diagnostics(forecasts, level),
  );
}
