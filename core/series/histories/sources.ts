import { msg, optionRef } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import { populationTable, probabilitiesOf, radixOf } from '../../demography/multistate/table.ts';
import { ignoresHealth, indicatorCovariance } from '../../demography/prevalence.ts';
import { healthExpectancies } from '../../demography/sullivan.ts';
import { sharesThrough } from '../../forecast/history.ts';
import { dot } from '../../numerics/summary.ts';
import { reliabilityFrom } from '../../survey/transitions.ts';
import type { SeriesContext } from '../context.ts';
import { marksOf } from '../expectancies.ts';
import { loadLifeTables, mortalityBreaks } from '../life-tables.ts';
import { loadObservations } from '../observations.ts';
import { healthyIndicators, indicatorsOf } from '../states.ts';
import { loadMultistateInputs } from '../transitions/inputs.ts';
import type { TransitionOptions } from '../transitions/options.ts';
import { historiesOf, lifeEntry, type Entry, type HistoryOptions, type SeriesHistories } from './assemble.ts';
import { observedHealth, type Observed } from './observed.ts';

const NO_OBSERVED_INTERVALS = note(
  'no-observed-intervals',
  msg(
    'Observed years have no intervals for health, since the data give neither standard errors nor numbers of respondents.',
  ),
  {
    advice: msg(
      'Add a column with the standard errors (se) or the numbers of respondents (n), or set {option}.',
      { option: optionRef('sampleSize') },
    ),
  },
);

/** From shares by age, by Sullivan's method. */
export function prevalenceHistories(given: SeriesContext<HistoryOptions>): SeriesHistories {
  return historiesOf(given, (context) => {
    const { observations, ...described } = loadObservations(context);
    const [leading] = healthyIndicators(described.indicators, described.states);
    const entries = observations.map((observation): Entry => {
      const { population, sex, period, table, exposure, deaths, doubtful, prevalence, mixes } = observation;
      if (indicatorCovariance(prevalence, leading.weights).some((row, g) => Number.isNaN(row[g])))
        context.notices.add(NO_OBSERVED_INTERVALS, { population, sex });
      const shares = sharesThrough(mixes, prevalence.shares);
      const record = {
        table,
        exposure,
        deaths,
        doubtful,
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
    const { states, indicators, groups, irregularities } = loadMultistateInputs(context, 'forecast');
    const entries = groups.flatMap((group) => {
      const radix = radixOf(group.map(({ input }) => input));
      return group.map(({ population, sex, period, input, exposure, flags, breaks, doubtful }): Entry => {
        const { table, shares } = populationTable(input, radix)(probabilitiesOf(input));
        const starts = table.ages.map(({ start }) => start);
        const ofAll = doubtful ? 'unreliable' : undefined;
        const reliability = starts.map(reliabilityFrom(input)).map((mark) => mark ?? ofAll);
        const estimate: Observed['estimate'] = (weights) =>
          healthExpectancies(
            table,
            shares.map((own) => dot(own, weights)),
          ).map((years, age) => ({
            estimate: years,
            lower: NaN,
            upper: NaN,
            reliability: input.lifeTable && ignoresHealth(weights) ? ofAll : reliability[age],
          }));
        return {
          population,
          sex,
          period,
          record: { table, shares, exposure, reliability, transitions: input },
          observed: { starts, flags, breaks, estimate },
        };
      });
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
