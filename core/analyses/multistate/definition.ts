import { z } from 'zod';
import { attempt } from '../../basics/errors.ts';
import { describePeople, periodCell } from '../../basics/keys.ts';
import { spell } from '../../basics/spelling.ts';
import { DEAD } from '../../demography/states.ts';
import { BERGERON_BOUCHER } from '../../forecast/components/method.ts';
import { healthSource } from '../../series/health.ts';
import { MORTALITY_NEED } from '../../series/mortality.ts';
import { level, lifeTableOptions, seed, stateOptions, surveyOptions } from '../../series/options.ts';
import { SeriesIndex } from '../../series/periods.ts';
import { healthyIndicators, indicatorLabels, indicatorPhrase } from '../../series/states.ts';
import { loadMultistateInputs } from '../../series/transitions/inputs.ts';
import { MOVES_NEED, transitionOptions } from '../../series/transitions/options.ts';
import { estimateTask } from '../../survey/bootstrap.ts';
import { defineAnalysis, type Findings, type RunContext } from '../definition.ts';
import { agePhrase, figureOf, focusOn, intervalText, newestFirst } from '../presenting.ts';
import { multistateCharts } from './charts.ts';
import { bootstrapMethod, multistateMethod } from './method.ts';
import { estimatePoints, resamples, WHOLE_POPULATION, type Point } from './results.ts';
import { expectancyTables, transitionTables, type ObservedShares } from './tables.ts';

const options = z.strictObject({
  ...stateOptions,
  ...lifeTableOptions,
  ...transitionOptions,
  postStrata: surveyOptions.postStrata,
  resamples,
  level,
  seed,
});

type Context = RunContext<z.output<typeof options>>;

/** Published shares, where they are given for the same states. Otherwise the origins' own shares serve. */
function publishedShares(context: Context, states: string[]): ObservedShares {
  if (!context.data.prevalence) return () => undefined;
  const health = healthSource(context, () => true);
  const index = new SeriesIndex(health.series);
  return (series) => {
    const ages = { start: series.input.layout.firstAge, end: Infinity };
    const usable = health.states.join('\n') === states.join('\n') && index.partsOf(series).length > 0;
    const read = usable ? attempt(() => health.read(series, ages, context.notices.at(series))) : undefined;
    if (!read?.ok) {
      const why = read?.message ?? 'They do not cover this series with the same states.';
      context.notices.add('info', `The health data are not shown beside the implied shares. ${why}`, series);
      return undefined;
    }
    const { groups, shares } = read.value.prevalence;
    return (age) => shares[groups.findIndex(({ start, end }) => start <= age && age < end)];
  };
}

function labelled(states: string[], prefix: string): Record<string, string> {
  return Object.fromEntries(states.map((state) => [state, `${prefix} ${state}`]));
}

function headlineOf(point: Point, life: Point, states: string[], level: number): string {
  const { series, indicator, age, estimate, lower, upper, reliability } = point;
  const subject = `By the transitions of ${periodCell(series.period)}, ${spell(indicatorPhrase(indicator, states))} ${agePhrase(age)} for ${describePeople(series)}`;
  if (reliability === 'unpublishable') return `${subject} rests on too few moves to be published.`;
  return `${subject} was ${estimate.toFixed(1)} years${intervalText(level, lower, upper)}, of a life expectancy of ${life.estimate.toFixed(1)} years.`;
}

async function run(context: Context): Promise<Findings> {
  const loaded = loadMultistateInputs(context, 'estimate');
  const { states, indicators } = loaded;
  const series = loaded.groups.flat();
  const inputs = series.map(({ input }) => input);
  const points = await estimatePoints(context, loaded);
  const leading = [...healthyIndicators(indicators, states), indicators[0]];
  const first = points.filter(
    (point) => point.start === WHOLE_POPULATION && point.age === point.series.input.layout.firstAge,
  );
  const headlinePoints = newestFirst(series).flatMap((own) =>
    leading.flatMap(
      (indicator) => first.find((point) => point.series === own && point.indicator === indicator) ?? [],
    ),
  );
  const [lead] = headlinePoints;
  return {
    title: 'Multistate life table',
    headline: headlineOf(lead, headlinePoints[leading.length - 1], states, context.options.level),
    figures: headlinePoints.map((point) => figureOf(point.series, point.age, point.indicator, point)),
    focus: focusOn(lead.series, lead.age),
    labels: {
      indicator: indicatorLabels(indicators),
      start: { ...labelled(states, 'Starting in'), [WHOLE_POPULATION]: 'Everyone' },
      from: labelled(states, 'From'),
      to: labelled([...states, DEAD], 'To'),
      source: { implied: 'Implied by the transitions', observed: 'Observed' },
    },
    charts: multistateCharts(
      series,
      states,
      leading.map(({ name }) => name),
    ),
    tables: [
      ...expectancyTables(points, context.options.level),
      ...transitionTables(loaded, publishedShares(context, states)),
    ],
    methods: [...multistateMethod(inputs), ...bootstrapMethod(inputs, context.options)],
    references: [BERGERON_BOUCHER],
  };
}

export const multistate = defineAnalysis({
  id: 'multistate',
  methodVersion: 2,
  title: 'Multistate life table',
  question: 'How many healthy years follow from the moves between health states?',
  summary:
    'Health expectancies from a panel or its transitions, recoveries included, for everyone and by starting state.',
  group: 'estimate',
  inputs: [
    MOVES_NEED,
    {
      ...MORTALITY_NEED,
      help: `Needed when the transitions hold no deaths. ${MORTALITY_NEED.help}`,
      optional: true,
    },
    {
      label: 'Observed health',
      help: 'Shares by age, to set beside those that the transitions imply.',
      roles: ['prevalence'],
      optional: true,
    },
  ],
  options,
  tasks: [estimateTask],
  run,
});
