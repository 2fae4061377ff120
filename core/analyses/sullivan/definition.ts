import { z } from 'zod';
import { describePeople, periodCell } from '../../basics/keys.ts';
import { defineAnalysis } from '../definition.ts';
import { HEALTH_NEED } from '../../series/health.ts';
import { MORTALITY_NEED } from '../../series/mortality.ts';
import { healthyIndicators, indicatorLabels, indicatorPhrase } from '../../series/states.ts';
import { CHIANG } from '../life-table/method.ts';
import { agePhrase, figureOf, focusOn, intervalText, newestFirst } from '../presenting.ts';
import { level } from '../../series/options.ts';
import { sullivanCharts } from './charts.ts';
import { noteMissingVariance } from '../../series/expectancies.ts';
import { SULLIVAN, SULLIVAN_GUIDE, sullivanMethod, varianceMethod } from './method.ts';
import { applyPreset, expectancyOptions, loadExpectancyInputs, variance } from './options.ts';
import { pointsOf, sullivanTables, type Point } from './tables.ts';

function headlineOf(point: Point, states: string[], options: { level: number; toAge?: number }): string {
  const { observation, indicator, age, estimate, lower, upper, reliability } = point;
  const subject = `In ${periodCell(observation.period)}, ${indicatorPhrase(indicator, states)} ${agePhrase(age, options.toAge)} for ${describePeople(observation)}`;
  if (reliability === 'unpublishable') return `${subject} rests on too few answers to be published.`;
  const [life] = observation.table.expectancies;
  const caution = reliability ? '; some age groups have few answers' : '';
  return `${subject} was ${estimate.toFixed(1)} years${intervalText(options.level, lower, upper)}, or ${((100 * estimate) / life).toFixed(0)}% of a life expectancy of ${life.toFixed(1)} years${caution}.`;
}

export const sullivan = defineAnalysis({
  id: 'sullivan',
  methodVersion: 1,
  title: 'Healthy life expectancy (Sullivan)',
  question: 'How many years do people live in good health?',
  summary:
    "Life expectancy split into health states by Sullivan's method, with intervals and the auditor's working table.",
  group: 'estimate',
  inputs: [MORTALITY_NEED, HEALTH_NEED],
  options: z.strictObject({ ...expectancyOptions, variance, level }),
  resolve: applyPreset,
  run(context) {
    const { options, notices } = context;
    const { states, indicators, observations } = loadExpectancyInputs(context);
    const leading = [...healthyIndicators(indicators, states), indicators[0]];
    for (const observation of observations)
      noteMissingVariance(observation, leading[0].weights, options.variance, notices);
    const points = new Map(
      observations.map((one) => [one, pointsOf(one, indicators, options.variance, options.level)]),
    );
    const headlinePoints = newestFirst(observations).flatMap((observation) =>
      leading.flatMap(
        (indicator) => points.get(observation)?.find((point) => point.indicator === indicator) ?? [],
      ),
    );
    const [lead] = headlinePoints;
    return {
      title: 'Healthy life expectancy',
      headline: headlineOf(lead, states, options),
      figures: headlinePoints.map((point) => figureOf(point.observation, point.age, point.indicator, point)),
      focus: focusOn(lead.observation, lead.age),
      labels: { indicator: indicatorLabels(indicators) },
      charts: sullivanCharts(
        observations,
        states,
        leading.map(({ name }) => name),
      ),
      tables: sullivanTables([...points.values()].flat(), options.level),
      methods: [
        ...sullivanMethod(options, states),
        `${varianceMethod(options.variance, options.deff)} A lower bound stops at zero.`,
      ],
      references: [SULLIVAN, SULLIVAN_GUIDE, CHIANG],
    };
  },
});
