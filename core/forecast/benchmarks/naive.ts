import { lastOf } from '../../basics/collections.ts';
import { msg } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { studentCritical } from '../../numerics/student.ts';
import { differences, dot, sum } from '../../numerics/summary.ts';
import { drawLike } from '../components/left-out.ts';
import { horizonsOf, stateExpectancies, yearsOf } from '../history.ts';
import { tableWithExpectancy } from '../life-course.ts';
import type { FitRequest, ForecastModel, ForecastYear, Uncertainty } from '../model.ts';
import { fitIndex, forecastIndex } from '../time-index.ts';
import { rakeShares } from './raking.ts';

/**
 * A random walk in the years of every state, with or without a drift. Any sum of states then has Student's t, with the
 * variance of its own past steps.
 */
function walkAround(path: ForecastYear[], request: FitRequest, withDrift: boolean): Uncertainty {
  const { history, ages, indicators, settings } = request;
  const years = yearsOf(history);
  const spans = differences(years);
  const length = sum(spans);
  const past = history.records.map((record) => stateExpectancies(record, ages));
  // By reported age, state, then step, and scaled to one year.
  const shocks = past[0].map((stateYears, age) =>
    stateYears.map((_, s) => {
      const steps = differences(past.map((year) => year[age][s]));
      const slope = withDrift ? sum(steps) / length : 0;
      return steps.map((step, t) => (step - slope * spans[t]) / Math.sqrt(spans[t]));
    }),
  );
  const degreesOfFreedom = spans.length - Number(withDrift);
  const growth = horizonsOf(history, request.years).map((horizon) =>
    Math.sqrt(horizon + (withDrift ? horizon ** 2 / length : 0)),
  );
  const critical = studentCritical(settings.level, degreesOfFreedom);
  const halves = shocks.map((byState) =>
    indicators.map(({ weights }) => {
      const own = spans.map((_, t) => sum(byState.map((steps, s) => weights[s] * steps[t])));
      return critical * Math.sqrt(dot(own, own) / degreesOfFreedom);
    }),
  );
  return {
    intervals: path.map(({ expectancies }, h) =>
      expectancies.map((stateYears, age) =>
        indicators.map(({ weights }, i) => {
          const [centre, half] = [dot(stateYears, weights), halves[age][i] * growth[h]];
          return { lower: Math.max(0, centre - half), upper: centre + half };
        }),
      ),
    ),
    simulate(random, sink) {
      const errors = drawLike(shocks.flat(), degreesOfFreedom, settings.paths, random);
      path.forEach(({ expectancies }, h) =>
        sink(
          h,
          expectancies.flat().map((centre, i) => errors[i].map((error) => centre + growth[h] * error)),
        ),
      );
    },
  };
}

export const lastValue: ForecastModel = {
  id: 'last-value',
  label: msg('Last value'),
  fewestYears: 3,
  references: [],
  describe: () => [
    msg(
      "Last value repeats the last fitted year. Its intervals are those of a random walk in each indicator, with Student's t.",
    ),
  ],
  fit(request) {
    const last = lastOf(request.history.records);
    const held = {
      table: last.table,
      expectancies: stateExpectancies(last, request.ages),
      shares: last.shares,
    };
    const path = request.years.map(() => held);
    return { path, uncertainty: walkAround(path, request, false) };
  },
};

export const drift: ForecastModel = {
  id: 'drift',
  label: msg('Drift'),
  followsJumps: true,
  fewestYears: 3,
  references: [],
  describe: () => [
    msg(
      "Drift extends the years in each state from the last fitted year by their mean yearly change; life expectancy is their sum. Its intervals are those of a random walk with drift in each indicator, with Student's t.",
    ),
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
      notify(
        warning(
          'drift-below-zero',
          'years',
          msg("Drift would take a state's years below zero. They stop at zero."),
        ),
      );
    const { table, shares } = lastOf(history.records);
    const path = horizons.map((_, h) => {
      const [whole, ...expectancies] = lines.map((byState) => byState.map((line) => Math.max(0, line[h])));
      return {
        table: tableWithExpectancy(table, table.rates, sum(whole)),
        expectancies,
        shares: rakeShares(table.personYears, shares, whole),
      };
    });
    return { path, uncertainty: walkAround(path, request, true) };
  },
};
