import { populationTable, probabilitiesOf, radixOf } from '../../demography/multistate/table.ts';
import { healthExpectancies } from '../../demography/sullivan.ts';
import { sharesThrough } from '../../forecast/history.ts';
import { dot } from '../../numerics/summary.ts';
import { reliabilityFrom } from '../../survey/transitions.ts';
import { distinctBreaks, flaggedBreaks, listedBreaks, markBreaks, type People } from '../breaks/breaks.ts';
import type { Irregularities } from '../breaks/in-health.ts';
import type { SeriesContext } from '../context.ts';
import { ignoresHealth, marksOf } from '../expectancies.ts';
import { loadLifeTables, mortalityBreaks } from '../life-tables.ts';
import { loadObservations } from '../observations.ts';
import { healthyIndicators, indicatorsOf } from '../states.ts';
import { loadMultistateInputs } from '../transitions/inputs.ts';
import type { TransitionOptions } from '../transitions/options.ts';
import { historiesOf, lifeEntry, type Entry, type HistoryOptions, type SeriesHistories } from './assemble.ts';
import { observedHealth, type Observed } from './observed.ts';

/** From shares by age, by Sullivan's method. */
export function prevalenceHistories(given: SeriesContext<HistoryOptions>): SeriesHistories {
  return historiesOf(given, (context) => {
    const { observations, ...described } = loadObservations(context);
    const [leading] = healthyIndicators(described.indicators, described.states);
    const entries = observations.map((observation): Entry => {
      const { population, sex, period, table, exposure, deaths, prevalence, mixes } = observation;
      const shares = sharesThrough(mixes, prevalence.shares);
      const record = {
        table,
        exposure,
        deaths,
        shares,
        reliability: marksOf(observation, leading.weights),
        survey: { prevalence, mixes },
      };
      return { population, sex, period, record, observed: observedHealth(observation) };
    });
    return { ...described, entries };
  });
}

/** From transitions, by the multistate life table. */
export function transitionHistories(
  given: SeriesContext<HistoryOptions & TransitionOptions>,
): SeriesHistories {
  return historiesOf(given, (context) => {
    const { data, options } = context;
    const { states, indicators, groups } = loadMultistateInputs(context, 'forecast');
    const irregularities = (people: People, upTo = Infinity): Irregularities => ({
      breaks: distinctBreaks([
        ...listedBreaks(options, 'health'),
        ...flaggedBreaks(data.transitions ?? data.survey, people, 'health'),
        ...flaggedBreaks(data.mortality, people, 'mortality'),
      ]).filter(({ year }) => year <= upTo),
      unusualYears: [],
      doubts: [],
    });
    const entries = groups.flatMap((group) => {
      const radix = radixOf(group.map(({ input }) => input));
      return markBreaks(group, irregularities(group[0]).breaks, context.notices).map(
        ({ population, sex, period, input, exposure, flags, breaks }): Entry => {
          const { table, shares } = populationTable(input, radix)(probabilitiesOf(input));
          const starts = table.ages.map(({ start }) => start);
          const reliability = starts.map(reliabilityFrom(input));
          const estimate: Observed['estimate'] = (weights) =>
            healthExpectancies(
              table,
              shares.map((own) => dot(own, weights)),
            ).map((years, age) => ({
              estimate: years,
              lower: NaN,
              upper: NaN,
              reliability: ignoresHealth(weights) ? undefined : reliability[age],
            }));
          return {
            population,
            sex,
            period,
            record: { table, shares, exposure, reliability, transitions: input },
            observed: { starts, flags, breaks, estimate },
          };
        },
      );
    });
    return { states, indicators, irregularities, entries };
  });
}

/** From mortality alone. */
export function lifeHistories(given: SeriesContext<HistoryOptions>): SeriesHistories {
  const states = ['all'];
  return historiesOf(given, (context) => ({
    states,
    indicators: indicatorsOf(states, { toAge: context.options.toAge }).slice(0, 1),
    irregularities: (people, upTo = Infinity) => ({
      breaks: mortalityBreaks(context, people).filter(({ year }) => year <= upTo),
      unusualYears: [],
      doubts: [],
    }),
    entries: loadLifeTables(context).map(lifeEntry),
  }));
}
