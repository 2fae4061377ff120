import { msg, paragraph, type Words } from '../../basics/message.ts';
import { levelValue } from '../../report/columns.ts';
import type { ForecastSettings } from '../model.ts';

export const BERGERON_BOUCHER =
  'Bergeron-Boucher, M.-P., Strozza, C., Simonacci, V. and Oeppen, J. (2022). Modeling and forecasting healthy life expectancy with Compositional Data Analysis. Preprint.';

export function indexMethod({ indexModel, jumpOff }: ForecastSettings): Words {
  return paragraph(
    msg(
      '{indexModel, select, arima110 {The time index κ follows an ARIMA(1,1,0) model with drift, fitted by exact maximum likelihood.} drift {The time index κ follows a random walk with drift.} other {The time index κ follows an ARIMA(1,1,0) model with drift or a random walk with drift, whichever has the lower AICc.}}',
      { indexModel },
    ),
    jumpOff === 'fitted'
      ? msg("The forecast starts from the last year's fitted values.")
      : msg("The forecast starts from the last year's observed values."),
  );
}

export const OPEN_GROUP_METHOD = msg(
  "The logarithm of an open age group's life expectancy goes on from its last value by its mean yearly change.",
);

export function intervalMethod({ intervals, resamples, paths, level, seed }: ForecastSettings): Words {
  return paragraph(
    msg(
      '{level} intervals are quantiles of {resamples, plural, one {# resample} other {# resamples}} times {paths, plural, one {# path} other {# paths}} of the index (seed {seed}).',
      { level: levelValue(level), resamples, paths, seed },
    ),
    intervals === 'published'
      ? msg(
          "As published, the paths draw on the index's own residuals, and its parameters and the open age group are taken as exact.",
        )
      : msg(
          "They include the uncertainty of the index's drift, autocorrelation and variance, the variation that the components leave out, and that of the open age group.",
        ),
  );
}
