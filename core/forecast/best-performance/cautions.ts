import { figure, msg, optionRef, percent } from '../../basics/message.ts';
import { note, warning, type Notices } from '../../basics/notices.ts';
import { mean } from '../../numerics/summary.ts';
import { CONVERGED, isPoor, priorWeights } from './diagnostics.ts';
import { lagOf, PAIRED_SEXES, SMALLEST_STEP_SD } from './model.ts';
import type { Forecasts, NamedFit } from './run.ts';

const LIMITS = { explosive: 0.01, priorShare: 0.5 };

function noteHolders(fits: NamedFit[], notices: Notices): void {
  const message = msg(
    "The country held the record in every year, so its lag is zero and its forecast follows the record's. The lag's uncertainty comes from the prior's floor of {floor} a year.",
    { floor: figure(SMALLEST_STEP_SD, 2) },
  );
  for (const { population, model } of fits)
    PAIRED_SEXES.forEach((sex, s) => {
      if (model.country && lagOf(model.country, model.healthy).values.every((pair) => pair[s] === 0))
        notices.add(note('lag-zero', message), { population, sex });
    });
}

function noteConvergence(fits: NamedFit[], notices: Notices): void {
  const all = fits.flatMap(({ diagnoses }) => diagnoses);
  const size = all.reduce((least, one) => Math.min(least, one.effectiveSize), Infinity);
  const poor = fits.filter(({ diagnoses }) => diagnoses.some(isPoor));
  const message = msg(
    '{poor, plural, =0 {The four chains agree} other {The chains have not converged well}}: R-hat is at most {rHat}, the effective size at least {size}, and the Monte Carlo error at most {error} of the standard deviation. The limits are {rHatLimit}, {sizeLimit} and {errorLimit}.',
    {
      poor: poor.length,
      rHat: figure(Math.max(...all.map(({ rHat }) => rHat)), 3),
      size: figure(size, 0),
      error: percent(size ** -0.5, 1),
      rHatLimit: figure(CONVERGED.rHat, 2),
      sizeLimit: CONVERGED.effectiveSize,
      errorLimit: percent(CONVERGED.effectiveSize ** -0.5),
    },
  );
  if (poor.length === 0) notices.add(note('chains-agree', message));
  const advice = msg('Raise {draws} before using these figures.', { draws: optionRef('draws') });
  for (const { population } of poor)
    notices.add(warning('chains-unconverged', 'tenths', message, { advice }), { population });
}

function notePrior({ fits: [{ model }], posterior }: Forecasts, notices: Notices): void {
  const [{ share, widening }] = priorWeights(model, posterior)
    .filter(({ equation }) => equation === 'gap')
    .sort((a, b) => b.share - a.share);
  const weight = msg(
    "With {count} years of healthy life expectancy, the prior supplies up to {share} of the gap's error variance. A prior scale four times as large would widen the gap's intervals about {widening} times, and hardly move the estimates.",
    { count: model.healthy.years.length, share: percent(share), widening: figure(widening) },
  );
  notices.add(
    share > LIMITS.priorShare ? warning('prior-weight', 'intervals', weight) : note('prior-weight', weight),
  );
  const explosive = mean(posterior[0].redrawn[0]);
  if (explosive <= LIMITS.explosive) return;
  const message = msg(
    'In {share} of draws the changes in the record life expectancy would have grown without limit, and were drawn again. The series says little about its own dynamics.',
    { share: percent(explosive) },
  );
  const advice = msg('Add earlier years of life expectancy.');
  notices.add(warning('record-explosive', 'tenths', message, { advice }));
}

/** Says what the data and the sampler do not settle. */
export function noteCautions(forecasts: Forecasts, notices: Notices): void {
  noteHolders(forecasts.fits, notices);
  notePrior(forecasts, notices);
  noteConvergence(forecasts.fits, notices);
}
