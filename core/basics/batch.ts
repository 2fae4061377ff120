import { attempt, InputError, type Outcome } from './errors.ts';
import { periodCell } from './keys.ts';
import { msg, type Words } from './message.ts';
import { failure, type Notices, type Place } from './notices.ts';

export function describePlace({ population, sex, period }: Place): string {
  return [population, sex, period && periodCell(period)].filter(Boolean).join(', ');
}

/** Notes each series that gave no result. When none gave one, that is an error. */
export class Batch {
  private readonly notices: Notices;
  private successes = 0;
  private readonly faults: { place: Place; reason: Words }[] = [];

  constructor(notices: Notices) {
    this.notices = notices;
  }

  /** The outcome's value, if it has one. */
  keep<T>(place: Place, outcome: Outcome<T>): T[] {
    if (outcome.ok) {
      this.successes++;
      return [outcome.value];
    }
    this.faults.push({ place, reason: outcome.message });
    this.notices.add(failure('series-failed', msg('Left out. {reason}', { reason: outcome.message })), place);
    return [];
  }

  finish(): void {
    if (this.successes > 0 || this.faults.length === 0) return;
    const [{ place, reason }] = this.faults;
    throw new InputError(
      msg(
        '{count, plural, one {{series}: {reason}} other {{series}: {reason} No other series gave a result either.}}',
        {
          count: this.faults.length,
          series: describePlace(place),
          reason,
        },
      ),
    );
  }
}

/** The values that came out. A failure becomes a notice, unless all failed: that is an error. */
export function keepSuccesses<T>(
  places: readonly Place[],
  outcomes: readonly Outcome<T>[],
  notices: Notices,
): T[] {
  const batch = new Batch(notices);
  const values = outcomes.flatMap((outcome, i) => batch.keep(places[i], outcome));
  batch.finish();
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
