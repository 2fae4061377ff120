import { lastOf } from '../../basics/collections.ts';
import { msg, optionRef, type Words } from '../../basics/message.ts';
import { warning, type Notices, type Place, type Remark } from '../../basics/notices.ts';
import { IMPLAUSIBLE_AGE } from '../../demography/building/plausibility.ts';
import type { Point } from '../../forecast/points.ts';
import { notifyAbout } from '../../forecast/running/prepare.ts';
import type { Success } from '../../forecast/running/rounds.ts';
import { indicatorPhrase, LIFE_EXPECTANCY } from '../../series/states.ts';
import type { ModelOptions } from './options.ts';

/** Warns in the years of the first indicator that has any of `points`. */
export function warnOf(
  success: Pick<Success, 'round'> & { history: Place },
  points: readonly Point[],
  options: ModelOptions,
  notices: Notices,
  remarkOf: (names: { model: Words; indicator: Words }) => Remark,
): void {
  if (points.length === 0) return;
  const { round, history } = success;
  const { indicator } = points.find((point) => point.indicator === round.data.leading) ?? points[0];
  const remark = remarkOf({
    model: round.model.label,
    indicator: indicatorPhrase(indicator, round.data.states, options),
  });
  for (const point of points)
    if (point.indicator === indicator) notifyAbout(history, notices)(remark, point.year);
}

/** In years: less than this beyond a limit, a figure is so by simulation error. */
export const CLEARLY_BEYOND = 0.1;

/** Warns of figures that cannot be, and names them. */
export function noteImpossible(success: Success, options: ModelOptions, notices: Notices): void {
  const points = success.ahead.filter(({ kind }) => kind === 'forecast');
  const { end } = lastOf(lastOf(success.history.records).table.ages);
  const shorten = { advice: msg('Shorten the horizon, fit more years, or choose another model.') };
  const lives = success.ahead.filter(({ indicator }) => indicator.name === LIFE_EXPECTANCY);
  const lifeOf = ({ year, age }: Point): Point | undefined =>
    lives.find((life) => life.year === year && life.age === age);
  warnOf(
    success,
    lives.filter(
      ({ age, estimate, upper }) => age + estimate > IMPLAUSIBLE_AGE || age + upper > IMPLAUSIBLE_AGE,
    ),
    options,
    notices,
    (names) =>
      warning(
        'impossible-age',
        'whole',
        msg(
          '{model}: {indicator}, or its upper bound, implies a mean age at death above {age}, which is not credible.',
          { ...names, age: IMPLAUSIBLE_AGE },
        ),
        {
          advice: msg('Shorten the horizon, fit more years, or lower the open age group ({option}).', {
            option: optionRef('openAge'),
          }),
        },
      ),
  );
  warnOf(
    success,
    lives.filter(({ kind, estimate, lower }) => kind === 'forecast' && lower < estimate / 2),
    options,
    notices,
    (names) =>
      warning(
        'impossible-fall',
        'intervals',
        msg(
          '{model}: the lower bound of {indicator} is under half the estimate, which is not credible.',
          names,
        ),
        shorten,
      ),
  );
  warnOf(
    success,
    points.filter(({ age, estimate }) => age + estimate > end),
    options,
    notices,
    (names) =>
      warning(
        'impossible-span',
        'whole',
        msg('{model}: {indicator} exceeds all the years there are up to age {end}, which is impossible.', {
          ...names,
          end,
        }),
        shorten,
      ),
  );
  warnOf(
    success,
    points.filter(
      (point) => point.upper > Number(lifeOf(point)?.upper || lifeOf(point)?.estimate) + CLEARLY_BEYOND,
    ),
    options,
    notices,
    (names) =>
      warning(
        'impossible-bound',
        'intervals',
        msg(
          '{model}: the upper bound of {indicator} lies above that of life expectancy, so it cannot be reached.',
          names,
        ),
        shorten,
      ),
  );
  warnOf(
    success,
    points.filter(
      ({ age, estimate, lower, upper }) =>
        age + estimate <= end && Math.max(lower - estimate, estimate - upper) > CLEARLY_BEYOND,
    ),
    options,
    notices,
    (names) =>
      warning(
        'outside-interval',
        'years',
        msg(
          '{model}: the estimate of {indicator} lies outside its own interval, because resampling shifts the model. That happens with very small samples.',
          names,
        ),
        { advice: msg('Merge states or age groups, or choose another model.') },
      ),
  );
}
