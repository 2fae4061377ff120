import { lastOf } from '../../basics/collections.ts';
import { studentCritical } from '../../numerics/distributions.ts';
import type { Interval } from '../../numerics/quantile.ts';
import { differences, dot, mean } from '../../numerics/summary.ts';
import { horizonsOf, stateExpectancies, yearsOf } from '../history.ts';
import type { FitRequest, ForecastModel, ForecastYear } from '../model.ts';
import { fitIndex, forecastIndex, indexChange } from '../time-index.ts';
import { rakeShares } from './raking.ts';

/** From an indicator's past values, half the width of its interval at each horizon. */
type HalfWidth = (years: number[], values: number[], level: number) => (horizon: number) => number;

const walkWidth: HalfWidth = (years, values, level) => {
  const spans = differences(years);
  const variance = mean(differences(values).map((step, i) => step ** 2 / spans[i]));
  const critical = studentCritical(level, spans.length);
  return (horizon) => critical * Math.sqrt(variance * horizon);
};

const driftWidth: HalfWidth = (years, values, level) => {
  const walk = fitIndex(years, values, 'drift');
  const degreesOfFreedom = years.length - 2;
  const critical = studentCritical(level, degreesOfFreedom);
  return (horizon) => {
    const { fromShocks, fromDrift } = indexChange(walk, horizon);
    return critical * Math.sqrt((walk.squares / degreesOfFreedom) * (fromShocks + fromDrift));
  };
};

function intervalsAround(path: ForecastYear[], request: FitRequest, halfWidth: HalfWidth): Interval[][][] {
  const { history, ages, indicators, settings } = request;
  const past = history.records.map((record) => stateExpectancies(record, ages));
  const widths = ages.map((_, age) =>
    indicators.map(({ weights }) => {
      const values = past.map((year) => dot(year[age], weights));
      return halfWidth(yearsOf(history), values, settings.level);
    }),
  );
  return horizonsOf(history, request.years).map((horizon, h) =>
    path[h].expectancies.map((stateYears, age) =>
      indicators.map(({ weights }, i) => {
        const [centre, half] = [dot(stateYears, weights), widths[age][i](horizon)];
        return { lower: Math.max(0, centre - half), upper: centre + half };
      }),
    ),
  );
}

export const lastValue: ForecastModel = {
  id: 'last-value',
  label: 'Last value',
  fewestYears: 3,
  references: [],
  describe: () => [
    "Last value repeats the last fitted year. Its intervals are those of a random walk in each indicator, with Student's t.",
  ],
  fit(request) {
    const last = lastOf(request.history.records);
    const held = { expectancies: stateExpectancies(last, request.ages), shares: last.shares };
    const path = request.years.map(() => held);
    return { path, uncertainty: { intervals: intervalsAround(path, request, walkWidth) } };
  },
};

export const drift: ForecastModel = {
  id: 'drift',
  label: 'Drift',
  fewestYears: 3,
  references: [],
  describe: () => [
    "Drift extends the years in each state from the last fitted year by their mean yearly change; life expectancy is their sum. Its intervals are those of a random walk with drift in each indicator, with Student's t.",
  ],
  fit(request, notify) {
    const { history, ages } = request;
    const horizons = horizonsOf(history, request.years);
    const past = history.records.map((record) => stateExpectancies(record, [0, ...ages]));
    const lines = past[0].map((stateYears, age) =>
      stateYears.map((_, s) => {
        const values = past.map((year) => year[age][s]);
        return forecastIndex(fitIndex(yearsOf(history), values, 'drift'), horizons);
      }),
    );
    if (lines.flat(2).some((value) => value < 0))
      notify('warning', "Drift would take a state's years below zero. They stop at zero.");
    const { table, shares } = lastOf(history.records);
    const path = horizons.map((_, h) => {
      const [whole, ...expectancies] = lines.map((byState) => byState.map((line) => Math.max(0, line[h])));
      return { expectancies, shares: rakeShares(table.personYears, shares, whole) };
    });
    return { path, uncertainty: { intervals: intervalsAround(path, request, driftWidth) } };
  },
};
