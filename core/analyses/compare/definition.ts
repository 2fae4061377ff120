import { z } from 'zod';
import { capitalised } from '../../basics/text.ts';
import { forEachSeries } from '../../basics/batch.ts';
import { defineAnalysis } from '../definition.ts';
import { HEALTH_NEED } from '../../series/health.ts';
import { MORTALITY_NEED } from '../../series/mortality.ts';
import { describePair, loadPairs, sideOptions, type Dimension } from '../../series/pairs.ts';
import { healthyIndicators, indicatorLabels, indicatorPhrase } from '../../series/states.ts';
import { option } from '../../basics/option.ts';
import { agePhrase, figureOf, focusOn, intervalText, newestFirst } from '../presenting.ts';
import { level } from '../../series/options.ts';
import { noteMissingVariance } from '../../series/expectancies.ts';
import { SULLIVAN_GUIDE, sullivanMethod, varianceMethod } from '../sullivan/method.ts';
import { applyPreset, expectancyOptions, variance } from '../sullivan/options.ts';
import { compareCharts } from './charts.ts';
import { comparePair, type Comparison, type IndicatorComparison } from './differences.ts';
import { readChange, readingSentence, significanceText, type Reading } from './reading.ts';
import { differenceTables, healthyShareTable, readingTable, sexGapTable, signedRankTable } from './tables.ts';

const options = z.strictObject({
  ...sideOptions,
  ...expectancyOptions,
  variance,
  cautious: option(z.boolean().default(false), {
    label: 'Cautious standard error',
    help: 'Adds the two standard errors instead of their squares, as the Sullivan guide does. It holds even when the two samples overlap.',
    advanced: true,
  }),
  level,
});

function headlineOf(
  comparison: Comparison,
  { indicator, byAge: [gap] }: IndicatorComparison,
  reading: Reading | undefined,
  { dimension, ...settings }: z.output<typeof options> & { dimension: Dimension },
): string {
  const subject = capitalised(
    `${indicatorPhrase(indicator, comparison.base.prevalence.states)} ${agePhrase(gap.age, settings.toAge)}`,
  );
  if (gap.reliability === 'unpublishable') return `${subject} rests on too few answers to be compared.`;
  const [lower, upper] = gap.estimate < 0 ? [-gap.upper, -gap.lower] : [gap.lower, gap.upper];
  const size = `${Math.abs(gap.estimate).toFixed(1)} years ${gap.estimate < 0 ? 'lower' : 'higher'}${intervalText(settings.level, lower, upper)}`;
  const significant = Number.isNaN(gap.p) ? undefined : gap.p < 1 - settings.level;
  const finding = `${subject} was ${gap.estimate === 0 ? 'no higher' : size} for ${describePair(comparison, dimension)}; the difference is ${significanceText(significant, settings.level)}.`;
  return reading ? `${finding} ${readingSentence(reading, settings.level)}` : finding;
}

export const compare = defineAnalysis({
  id: 'compare',
  methodVersion: 1,
  title: 'Comparison',
  question: 'Is the difference real?',
  summary:
    'Tests the difference between two years, sexes or populations, and reads a change as compression or expansion of morbidity.',
  group: 'explain',
  inputs: [MORTALITY_NEED, HEALTH_NEED],
  options,
  resolve: applyPreset,
  run(context) {
    const { options: settings, notices } = context;
    const { states, indicators, dimension, names, pairs } = loadPairs(context);
    const [healthy] = healthyIndicators(indicators, states);
    const leading = [healthy, indicators[0]];
    const comparisons = forEachSeries(pairs, notices, (pair) => {
      for (const side of [pair.base, pair.other])
        noteMissingVariance(side, healthy.weights, settings.variance, notices);
      return comparePair(pair, settings, notices.at(pair));
    });
    if (!settings.cautious)
      notices.add(
        'info',
        'The two sides are taken to be independent samples. Where they share clusters or respondents, as the sexes of one survey or the waves of a panel do, the test is usually on the safe side.',
      );
    notices.add(
      'info',
      'The signed-rank test ignores sampling error. Where it disagrees with the z test, the z test leads.',
    );

    const readable =
      dimension === 'year' ? comparisons.filter((one) => one.indicators.includes(healthy)) : [];
    const readings = new Map(readable.map((one) => [one, readChange(one, healthy, settings)]));
    const leadResults = (one: Comparison): IndicatorComparison[] =>
      leading.flatMap((indicator) => one.results.filter((result) => result.indicator === indicator));
    const ordered = newestFirst(comparisons);
    const [lead] = ordered;
    const sexGaps = sexGapTable(comparisons, names);
    return {
      title: `Comparison: ${names.other} against ${names.base}`,
      headline: headlineOf(lead, leadResults(lead)[0], readings.get(lead)?.[0], { ...settings, dimension }),
      figures: ordered.flatMap((one) =>
        leadResults(one).map(({ indicator: { name, label }, byAge: [gap] }) =>
          figureOf(one, gap.age, { name, label: `${label}, difference from ${names.base}` }, gap),
        ),
      ),
      focus: focusOn(lead, lead.age),
      labels: { indicator: indicatorLabels(indicators), scale: { years: 'Years', share: 'Share of life' } },
      charts: compareCharts(
        comparisons,
        names,
        leading.map(({ name }) => name),
        sexGaps.rows.length > 0,
      ),
      tables: [
        ...differenceTables(comparisons, names, settings.level),
        ...(readings.size > 0 ? [readingTable(readings, healthy.name)] : []),
        signedRankTable(comparisons),
        healthyShareTable(comparisons, names),
        ...(sexGaps.rows.length > 0 ? [sexGaps] : []),
      ],
      methods: [
        ...sullivanMethod(settings, states),
        varianceMethod(settings.variance, settings.deff),
        `A difference is ${names.other} less ${names.base}. Its standard error is ${settings.cautious ? 'SE1 + SE2' : '√(V1 + V2)'}, and p is two-sided, with no allowance for the number of tests. The signed-rank test pairs the age groups' own expectancies L·p/l, drops zero differences, corrects for ties and has no continuity correction.`,
        ...(readings.size > 0
          ? [
              `Unhealthy years are those outside ${healthy.name}. Their fall is a compression of morbidity and their rise an expansion, unless the years in the worst state do not rise: that is a dynamic equilibrium. The test is of the change in all unhealthy years.`,
            ]
          : []),
      ],
      references: [SULLIVAN_GUIDE],
    };
  },
});
