import { attempt } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { note, Notices, SILENT } from '../../basics/notices.ts';
import { ageAt } from '../../demography/multistate/layout.ts';
import { originShares } from '../../demography/multistate/transitions.ts';
import type { SeriesContext } from '../context.ts';
import { healthSource } from '../health.ts';
import type { HealthOptions } from '../options.ts';
import { SeriesIndex } from '../periods.ts';
import type { MultistateSeries } from './inputs.ts';

/** The shares by state of a series, at one of its layout's ages. */
export type ObservedShares = (series: MultistateSeries) => (age: number) => number[] | undefined;

const ofOrigins: ObservedShares =
  ({ input }) =>
  (age) =>
    originShares(input, age);

/** Published shares, where they are given for the same states. Otherwise the origins' own shares serve. */
export function observedShares(context: SeriesContext<HealthOptions>, states: string[]): ObservedShares {
  if (!context.data.prevalence) return ofOrigins;
  // They are only shown beside the result, and their faults do not bear on its figures.
  const health = healthSource({ ...context, notices: new Notices() }, () => true);
  const index = new SeriesIndex(health.series);
  return (series) => {
    const { layout } = series.input;
    const usable = health.states.join('\n') === states.join('\n') && index.partsOf(series).length > 0;
    const read = usable
      ? attempt(() => health.read(series, { start: layout.firstAge, end: Infinity }, SILENT))
      : undefined;
    if (!read?.ok) {
      const reason = read?.message ?? msg('They do not cover this series with the same states.');
      context.notices.add(
        note(
          'health-not-shown',
          msg('The health data are not shown beside the implied shares. {reason}', { reason }),
        ),
        series,
      );
      return ofOrigins(series);
    }
    const { groups, shares } = read.value.prevalence;
    return (age) =>
      shares[groups.findIndex(({ start, end }) => start <= ageAt(layout, age) && ageAt(layout, age) < end)];
  };
}
