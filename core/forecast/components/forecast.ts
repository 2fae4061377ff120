import { msg, optionRef } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import { InputError } from '../../basics/errors.ts';
import type { Random } from '../../numerics/random.ts';
import { horizonsOf, yearsOf } from '../history.ts';
import { bootstrapPaths, emptyPaths, predictivePaths } from '../index-paths.ts';
import { openExpectancy } from '../life-course.ts';
import type { DrawSink, MortalityRequest, Notify } from '../model.ts';
import { forecastIndex, hasYearsInARow } from '../time-index.ts';
import { exactCurve, interpolatedCurve, type Curve } from './curve.ts';
import { addScaled, cellsAt, fitComponents, refitPatterns, type ComponentFit } from './fit.ts';
import { addErrors, leftOut, type LeftOut } from './left-out.ts';
import { joinYears, type Link } from './link.ts';
import { forecastOpenGroup } from './open-group.ts';

/** What a model of the form exp(α + κβ) decomposes, and how remaining years follow from that. */
export interface ComponentModel {
  /** One for each fitted year, on the logarithmic scale. */
  rows: Float64Array[];
  link: Link;
  /** The rows as another survey might have given them. */
  resample?(random: Random): Float64Array[];
}

export interface ComponentForecast {
  fit: ComponentFit;
  /** For each forecast year, the central cells and the remaining years that follow (age × states + state). */
  path: { cells: Float64Array; openExpectancy: number; expectancies: Float64Array }[];
  simulate(random: Random, sink: DrawSink): void;
}

function checkSettings(request: MortalityRequest, notify: Notify): void {
  const { history, settings } = request;
  const years = yearsOf(history);
  if (settings.rank > years.length - 2) {
    throw new InputError(
      msg('{years} years allow at most {most} components. Lower {option}, or select more years.', {
        years: years.length,
        most: years.length - 2,
        option: optionRef('rank'),
      }),
    );
  }
  noteIndexModel(request, notify);
}

export function noteIndexModel({ history, settings }: MortalityRequest, notify: Notify): void {
  if (settings.indexModel !== 'drift' && !hasYearsInARow(yearsOf(history)))
    notify(
      note(
        'index-is-walk',
        msg('No two fitted years follow each other, so the time index is a random walk with drift.'),
      ),
    );
}

/** One fitted year's α + Σ κβ, and what it would have been without that year's shocks. */
export function fittedLogs({ alpha, components }: ComponentFit, t: number): [Float64Array, Float64Array] {
  const [fitted, unshocked] = [alpha.slice(), alpha.slice()];
  for (const { kappa, beta, index } of components) {
    addScaled(fitted, beta, kappa[t]);
    addScaled(unshocked, beta, kappa[t] - (index.residuals[t - 1] ?? 0));
  }
  return [fitted, unshocked];
}

/**
 * Noise in the data moves the index and the residuals together, often in ways that cancel. So the residuals, on the
 * scale of remaining years, are drawn jointly with what the same year's shock to the index did.
 */
function unexplainedPart(
  { rows, link }: ComponentModel,
  fit: ComponentFit,
  request: MortalityRequest,
): LeftOut {
  const parts = rows.map((row, t) => {
    const open = openExpectancy(request.history.records[t].table);
    const [inData, inFit, unshocked] = [row, ...fittedLogs(fit, t)].map((logs) =>
      joinYears(link(logs.map(Math.exp)), open),
    );
    return { error: addScaled(inData, inFit, -1), shock: addScaled(inFit, unshocked, -1) };
  });
  return leftOut(
    parts.map(({ error }) => error),
    request.settings,
    parts.map(({ shock }) => shock),
  );
}

function atHorizon<T>(byComponent: readonly T[][], h: number): T[] {
  return byComponent.map((byHorizon) => byHorizon[h]);
}

/** Fits the components, and forecasts their indices and the open group. */
export function forecastComponents(
  model: ComponentModel,
  request: MortalityRequest,
  notify: Notify,
): ComponentForecast {
  checkSettings(request, notify);
  const { history, settings } = request;
  const [years, horizons] = [yearsOf(history), horizonsOf(history, request.years)];
  const fit = fitComponents(years, model.rows, settings);
  const tables = history.records.map((record) => record.table);
  const open = forecastOpenGroup(years, tables, horizons, settings);
  const kappas = fit.components.map(({ index }) => forecastIndex(index, horizons));
  const cells = horizons.map((_, h) => cellsAt(fit, atHorizon(kappas, h)));
  const central = cells.map((own) => model.link(own));
  let unexplained: LeftOut | undefined;
  const draws = [...central[0].closed].map(() => new Float64Array(settings.paths));
  const makeCurve = settings.rank === 1 ? interpolatedCurve : exactCurve;
  const ownCurve = makeCurve(fit, model.link);
  const curveOf = (own: ComponentFit): Curve => (own === fit ? ownCurve : makeCurve(own, model.link));
  const room: Float64Array[][] = [];

  function simulatePublished(random: Random, sink: DrawSink): void {
    const refit = model.resample ? fitComponents(years, model.resample(random), settings) : fit;
    const curve = curveOf(refit);
    const paths = refit.components.map(({ index }, c) =>
      bootstrapPaths(index, horizons, (room[c] ??= emptyPaths(horizons, settings.paths)), random),
    );
    horizons.forEach((_, h) => {
      curve(atHorizon(paths, h), open.central[h], draws);
      sink(h, draws);
    });
  }

  // Sampling error is already in the index's shocks. A resample's own index would count it twice, so κ is kept.
  function simulateFull(random: Random, sink: DrawSink): void {
    const curve = curveOf(model.resample ? refitPatterns(fit, model.resample(random)) : fit);
    const paths = fit.components.map(({ index }) =>
      predictivePaths(index, horizons, settings.paths, random, 1),
    );
    const openDraws = open.draw(random);
    const { draw, scale } = (unexplained ??= unexplainedPart(model, fit, request));
    const errors = draw(random);
    const lastShocks = errors.splice(draws.length);
    horizons.forEach((horizon, h) => {
      curve(atHorizon(paths, h), open.central[h], draws);
      const surprises = openDraws[h].map((expectancy) => expectancy - open.central[h]);
      draws.forEach((values, i) =>
        addScaled(addScaled(values, surprises, central[h].open[i]), lastShocks[i], 1),
      );
      addErrors(draws, errors, scale(horizon), draws.length / request.ages.length);
      sink(h, draws);
    });
  }

  const path = central.map((split, h) => ({
    cells: cells[h],
    openExpectancy: open.central[h],
    expectancies: joinYears(split, open.central[h]),
  }));
  return { fit, path, simulate: settings.intervals === 'full' ? simulateFull : simulatePublished };
}
