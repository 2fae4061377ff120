import { msg } from '../../basics/message.ts';
import type { Backtest } from '../../forecast/best-performance/backtest.ts';
import type { QuartileGain } from '../../forecast/best-performance/gains.ts';
import { keyColumn, levelValue, percentColumn, SEX, valueColumn, YEARS } from '../../report/columns.ts';
import { exhibit, type Exhibits, type View } from './exhibits.ts';

const QUARTILE = keyColumn('quartile', msg('Quartile'));
const COUNTRIES = valueColumn('countries', msg('Countries'), 0);

export const BACKTEST_LABELS = {
  method: { 'best-performance': msg('Best-performance model'), 'random-walk': msg('Random walk with drift') },
  quartile: { all: msg('All') },
};

export function backtestExhibits({ fitTo, toYear, scores }: Backtest, level: number): Exhibits {
  const outside = msg('Outside the {level} interval', { level: levelValue(level) });
  const bars = {
    mark: 'bar',
    x: {
      column: 'quartile',
      label: msg('Quartile of healthy life expectancy (1 is the highest)'),
      scale: 'category',
    },
    series: ['method'],
    facet: 'sex',
  } satisfies Partial<View>;
  return exhibit(
    {
      id: 'backtest',
      title: msg('Back-test by quartile'),
      description: msg(
        'Fitted to {fitTo} and tested to {toYear}. Quartile 1 has the highest healthy life expectancy in the last year tested.',
        { fitTo, toYear },
      ),
      columns: [
        SEX,
        QUARTILE,
        keyColumn('method', msg('Method')),
        COUNTRIES,
        valueColumn('mae', msg('Mean absolute error'), 3, YEARS),
        valueColumn('mse', msg('Mean squared error'), 3),
        percentColumn('outside', outside),
      ],
    },
    scores,
    {
      ...bars,
      title: msg('Back-test: errors of forecasts from {fitTo} up to {toYear}', { fitTo, toYear }),
      caption: msg(
        "All countries share one test period and the record's errors, so a difference here does not show that either method is better.",
      ),
      y: { column: 'mae', label: msg('Mean absolute error (years)') },
    },
    {
      ...bars,
      id: 'backtest-outside',
      title: msg('Back-test: outcomes outside the interval'),
      caption: msg('Intervals of the right width miss {share} of outcomes.', {
        share: levelValue(1 - level),
      }),
      y: { column: 'outside', label: outside },
    },
  );
}

export function quartileGainExhibits(gains: QuartileGain[], from: number, to: number): Exhibits {
  const caption = msg(
    'Plain means over the countries forecast, without intervals. They continue past trends, and do not show an effect of the covariate.',
  );
  return exhibit(
    {
      id: 'gain-quartiles',
      title: msg('Forecast gains from {from} to {to}, by quartile of the covariate', { from, to }),
      description: caption,
      columns: [
        SEX,
        QUARTILE,
        COUNTRIES,
        valueColumn('lowest', msg('Lowest covariate')),
        valueColumn('highest', msg('Highest covariate')),
        valueColumn('gain', msg('Mean gain'), 2, YEARS),
      ],
    },
    gains,
    {
      caption,
      mark: 'bar',
      x: { column: 'quartile', label: msg('Quartile of the covariate (1 is the lowest)'), scale: 'category' },
      y: { column: 'gain', label: msg('Healthy years gained') },
      series: ['sex'],
      guide: 'zero',
    },
  );
}
