import { z } from 'zod';
import { capitalised } from '../../basics/text.ts';
import { forEachSeries } from '../../basics/batch.ts';
import { defineAnalysis } from '../definition.ts';
import { HEALTH_NEED } from '../../series/health.ts';
import { MORTALITY_NEED } from '../../series/mortality.ts';
import { describePair, loadPairs, sideOptions, type Dimension } from '../../series/pairs.ts';
import { healthyIndicators, indicatorLabels, indicatorPhrase } from '../../series/states.ts';
import { option } from '../../basics/option.ts';
import { agePhrase, figureOf, intervalText, newestFirst } from '../presenting.ts';
import { level, seed } from '../../series/options.ts';
import { noteMissingVariance } from '../../series/expectancies.ts';
import { sullivanMethod } from '../sullivan/method.ts';
import { applyPreset, expectancyOptions } from '../sullivan/options.ts';
import { periodCell } from '../../basics/keys.ts';
import { COMPONENTS, decomposePair, type Decomposition, type Gap } from './contributions.ts';
import { decompositionCharts, decompositionTables } from './presentation.ts';

const options = z.strictObject({
  ...sideOptions,
  method: option(z.enum(['stepwise', 'continuous']).default('stepwise'), {
    label: 'Method',
    help: 'Stepwise replacement sums exactly to the gap. Continuous change does not depend on any order of replacement, and leaves a tiny residual. They nearly always agree.',
    choices: { stepwise: 'Stepwise replacement', continuous: 'Continuous change' },
  }),
  ...expectancyOptions,
  steps: option(z.int().min(1).max(1000).default(20), {
    label: 'Steps',
    help: 'More steps leave a smaller residual.',
    when: { method: ['continuous'] },
    advanced: true,
  }),
  resamples: option(z.int().min(100).max(100_000).default(1000), {
    label: 'Resamples',
    help: 'Draws of the survey shares behind each interval.',
    advanced: true,
  }),
  level,
  seed,
});

const METHODS = {
  stepwise: {
    text: () =>
      'The death rates are replaced one age at a time from the youngest, and then the shares. The two directions are averaged, and the contributions sum exactly to the gap.',
    reference:
      'Andreev, E. M., Shkolnikov, V. M. and Begun, A. Z. (2002). Algorithm for decomposition of differences between aggregate demographic measures. Demographic Research 7, 499-522.',
  },
  continuous: {
    text: (steps: number) =>
      `Death rates and shares move along a straight path from one side to the other. At each of ${steps} midpoints, each moves half a step either way, and its changes are added up. What is left of the gap is the residual.`,
    reference:
      'Horiuchi, S., Wilmoth, J. R. and Pletcher, S. D. (2008). A decomposition method based on a model of continuous change. Demography 45, 785-801.',
  },
};

function signed(years: number): string {
  return `${years < 0 ? '−' : '+'}${Math.abs(years).toFixed(2)}`;
}

function headlineOf(
  one: Decomposition,
  gap: Gap,
  dimension: Dimension,
  settings: z.output<typeof options>,
): string {
  const subject = capitalised(
    `${indicatorPhrase(gap.indicator, one.base.prevalence.states)} ${agePhrase(one.groups[0].start, settings.toAge)}`,
  );
  if (gap.reliability === 'unpublishable') return `${subject} rests on too few answers to be decomposed.`;
  const difference = gap.other - gap.base;
  const { mortality, health } = gap.totals;
  const size =
    difference === 0
      ? 'no higher'
      : `${Math.abs(difference).toFixed(2)} years ${difference < 0 ? 'lower' : 'higher'}`;
  return `${subject} was ${size} for ${describePair(one, dimension)}: mortality contributed ${signed(mortality.estimate)} years and health ${signed(health.estimate)}${intervalText(settings.level, health.lower, health.upper, 2)}.`;
}

export const decomposition = defineAnalysis({
  id: 'decomposition',
  methodVersion: 1,
  title: 'Decomposition',
  question: 'Where does the difference come from?',
  summary:
    'Splits the gap between two years, sexes or populations into the parts due to mortality and to health, age by age.',
  group: 'explain',
  inputs: [MORTALITY_NEED, HEALTH_NEED],
  options,
  resolve: applyPreset,
  run(context) {
    const { options: settings, notices } = context;
    const { states, indicators, dimension, names, pairs } = loadPairs(context);
    const [healthy] = healthyIndicators(indicators, states);
    const decompositions = forEachSeries(pairs, notices, (pair) => {
      context.progress(pairs.indexOf(pair) / pairs.length, 'Decomposing');
      for (const side of [pair.base, pair.other])
        noteMissingVariance(side, healthy.weights, 'survey', notices);
      return decomposePair(pair, settings, notices.at(pair));
    });
    const leadGap = (one: Decomposition): Gap =>
      one.gaps.find((gap) => gap.indicator === healthy) ?? one.gaps[0];
    const ordered = newestFirst(decompositions);
    const [lead] = ordered;
    const method = METHODS[settings.method];
    return {
      title: `Decomposition: ${names.other} against ${names.base}`,
      headline: headlineOf(lead, leadGap(lead), dimension, settings),
      figures: ordered.flatMap((one) => {
        const { indicator, totals, reliability } = leadGap(one);
        return COMPONENTS.map((component) => {
          const part = {
            name: `${indicator.name}:${component}`,
            label: `${indicator.label}, gap due to ${component}`,
          };
          return figureOf(one, one.groups[0].start, part, { ...totals[component], reliability });
        });
      }),
      focus: {
        population: lead.population,
        sex: lead.sex,
        year: periodCell(lead.period),
        indicator: leadGap(lead).indicator.name,
      },
      labels: {
        indicator: indicatorLabels(indicators),
        component: { mortality: 'Mortality', health: 'Health' },
      },
      charts: decompositionCharts(decompositions, names),
      tables: decompositionTables(decompositions, names, settings.level),
      methods: [
        ...sullivanMethod(settings, states),
        `The gap is ${names.other} less ${names.base}. ${method.text(settings.steps)}`,
        `Where the shares' sampling error is known, intervals are the quantiles of ${settings.resamples} normal draws of both sides' shares, taken as independent of each other. Mortality is taken as exact.`,
      ],
      references: [method.reference],
    };
  },
});
