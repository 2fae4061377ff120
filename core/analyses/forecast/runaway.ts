import { lastOf } from '../../basics/collections.ts';
import { msg } from '../../basics/message.ts';
import { warning, type Notices } from '../../basics/notices.ts';
import { notifyAbout } from '../../forecast/running/prepare.ts';
import type { Success } from '../../forecast/running/rounds.ts';
import { LIFE_EXPECTANCY } from '../../series/states.ts';

/** A forecast is held against the range of so many observed years, so that one unusual year does not decide. */
const RECENT_YEARS = 5;
/** In years of life expectancy. */
const LEEWAY = 3;
/** In years a year: twice the pace at which the world record has risen. */
const FASTEST_GAIN = 0.5;

/**
 * A trend fitted to the logarithms of a few deaths can take decades off a town's life expectancy.
 * Such a forecast warns, and its points are marked unreliable from the year in which it runs away.
 */
export function markRunaway({ round, history, observed, ahead }: Success, notices: Notices): void {
  const [past, future] = [observed, ahead].map((points) =>
    points.filter(({ indicator, age }) => indicator.name === LIFE_EXPECTANCY && age === ahead[0].age),
  );
  const recent = past.slice(-RECENT_YEARS).map(({ estimate }) => estimate);
  const [lowest, highest] = [Math.min(...recent), Math.max(...recent)];
  const first = future.find(
    ({ kind, year, estimate }) =>
      kind === 'forecast' &&
      (estimate < lowest - LEEWAY || estimate > highest + LEEWAY + FASTEST_GAIN * (year - lastOf(past).year)),
  );
  if (!first) return;
  const remark = warning(
    'runaway',
    'whole',
    msg(
      '{model}: life expectancy moves further from the recent observed values than a trend can credibly take it. The figures from then on are marked unreliable.',
      { model: round.model.label },
    ),
    { advice: msg('Fit more years, or choose another model. With few deaths, use the recommended one.') },
  );
  for (const point of ahead) if (point.year >= first.year) point.reliability ??= 'unreliable';
  for (const { year } of future) if (year >= first.year) notifyAbout(history, notices)(remark, year);
}
