import { levelText } from '../../report/columns.ts';
import { counted } from '../../basics/text.ts';
import type { ForecastSettings } from '../model.ts';

export const BERGERON_BOUCHER =
  'Bergeron-Boucher, M.-P., Strozza, C., Simonacci, V. and Oeppen, J. (2022). Modeling and forecasting healthy life expectancy with Compositional Data Analysis. Preprint.';

const INDEX_MODELS = {
  arima110: 'an ARIMA(1,1,0) model with drift, fitted by exact maximum likelihood',
  drift: 'a random walk with drift',
  auto: 'an ARIMA(1,1,0) model with drift or a random walk with drift, whichever has the lower AICc',
};

export function indexMethod({ indexModel, jumpOff }: ForecastSettings): string {
  return `The time index κ follows ${INDEX_MODELS[indexModel]}. The forecast starts from the last year's ${jumpOff} values.`;
}

export const OPEN_GROUP_METHOD =
  "The logarithm of the open age group's life expectancy goes on from its last value by its mean yearly change.";

export function intervalMethod({ intervals, resamples, paths, level, seed }: ForecastSettings): string {
  const draws = `${levelText(level)} intervals are quantiles of ${counted(resamples, 'resample')} times ${counted(paths, 'path')} of the index (seed ${seed}).`;
  return intervals === 'published'
    ? `${draws} As published, the paths draw on the index's own residuals, and its parameters and the open age group are taken as exact.`
    : `${draws} They include the uncertainty of the index's drift, autocorrelation and variance, the variation that the components leave out, and that of the open age group.`;
}
