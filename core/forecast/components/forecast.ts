import { InputError } from '../../errors.ts';
import type { Random } from '../../numerics/random.ts';
import { horizonsOf, yearsOf } from '../history.ts';
import { drawIndexPaths } from '../index-paths.ts';
import { openExpectancy } from '../life-course.ts';
import type { DrawSink, FitRequest, Notify } from '../model.ts';
import { forecastIndex, hasYearsInARow } from '../time-index.ts';
import { exactCurve, interpolatedCurve } from './curve.ts';
import { addScaled, cellsAt, fitComponents, type ComponentFit } from './fit.ts';
import { addErrors, leftOut } from './left-out.ts';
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

function checkSettings({ history, settings }: FitRequest, notify: Notify): void {
  const years = yearsOf(history);
  if (settings.rank > years.length - 2) {
    throw new InputError(
      `${years.length} years allow at most ${years.length - 2} components. Lower rank, or select more years.`,
    );
  }
  if (settings.indexModel !== 'drift' && !hasYearsInARow(years))
    notify('info', 'No two fitted years follow each other, so the time index is a random walk with drift.');
}

/** For each fitted year, the remaining years in the data less those in the fit. */
function fitErrors(
  { rows, link }: ComponentModel,
  fit: ComponentFit,
  { history }: FitRequest,
): Float64Array[] {
  return rows.map((row, t) => {
    const open = openExpectancy(history.records[t].table);
    const yearsAt = (logs: Float64Array): Float64Array => joinYears(link(logs.map(Math.exp)), open);
    return addScaled(yearsAt(row), yearsAt(addScaled(row.slice(), fit.residuals[t], -1)), -1);
  });
}

/** Fits the components, and forecasts their indices and the open group. */
export function forecastComponents(
  model: ComponentModel,
  request: FitRequest,
  notify: Notify,
): ComponentForecast {
  checkSettings(request, notify);
  const { history, settings } = request;
  const [years, horizons] = [yearsOf(history), horizonsOf(history, request.years)];
  const fit = fitComponents(years, model.rows, settings);
  const tables = history.records.map((record) => record.table);
  const open = forecastOpenGroup(years, tables, horizons, settings);
  const kappas = fit.components.map(({ index }) => forecastIndex(index, horizons));
  const cells = horizons.map((_, h) =>
    cellsAt(
      fit,
      kappas.map((kappa) => kappa[h]),
    ),
  );
  const central = cells.map((own) => model.link(own));
  const unexplained = leftOut(fitErrors(model, fit, request), settings);
  const draws = [...central[0].closed].map(() => new Float64Array(settings.paths));
  const curveOf = (own: ComponentFit): ReturnType<typeof exactCurve> =>
    (settings.rank === 1 ? interpolatedCurve : exactCurve)(own, model.link);
  const ownCurve = curveOf(fit);

  function simulate(random: Random, sink: DrawSink): void {
    const refit = model.resample ? fitComponents(years, model.resample(random), settings) : fit;
    const curve = refit === fit ? ownCurve : curveOf(refit);
    const paths = refit.components.map(({ index }) => drawIndexPaths(index, horizons, settings, random));
    const full = settings.intervals === 'full' && {
      open: open.draw(random),
      errors: unexplained.draw(random),
    };
    horizons.forEach((horizon, h) => {
      curve(
        paths.map((byHorizon) => byHorizon[h]),
        open.central[h],
        draws,
      );
      if (full) {
        const surprises = full.open[h].map((expectancy) => expectancy - open.central[h]);
        draws.forEach((values, i) => addScaled(values, surprises, central[h].open[i]));
        addErrors(draws, full.errors, unexplained.scale(horizon), draws.length / request.ages.length);
      }
      sink(h, draws);
    });
  }

  const path = central.map((split, h) => ({
    cells: cells[h],
    openExpectancy: open.central[h],
    expectancies: joinYears(split, open.central[h]),
  }));
  return { fit, path, simulate };
}
