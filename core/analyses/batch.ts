import { periodCell } from '../demography/keys.ts';
import { attempt, InputError, type Outcome } from '../errors.ts';
import type { Notices, Place } from '../report/notices.ts';

function describePlace({ population, sex, period }: Place): string {
  return [population, sex, period && periodCell(period)].filter(Boolean).join(', ');
}

/** The values that came out. A failure becomes a notice, unless all failed: that is an error. */
export function keepSuccesses<T>(
  places: readonly Place[],
  outcomes: readonly Outcome<T>[],
  notices: Notices,
): T[] {
  const values = outcomes.flatMap((outcome, i) => {
    if (outcome.ok) return [outcome.value];
    notices.add('failure', `Left out. ${outcome.message}`, places[i]);
    return [];
  });
  const [first] = outcomes;
  if (values.length === 0 && first && !first.ok) {
    const others = outcomes.length > 1 ? ' No other series gave a result either.' : '';
    throw new InputError(`${describePlace(places[0])}: ${first.message}${others}`);
  }
  return values;
}

/** Computes each series on its own, so that one population's bad data do not stop the others. */
export function forEachSeries<P extends Place, T>(
  places: readonly P[],
  notices: Notices,
  compute: (place: P) => T,
): T[] {
  const outcomes = places.map((place) => attempt(() => compute(place)));
  return keepSuccesses(places, outcomes, notices);
}
