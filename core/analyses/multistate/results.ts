import { z } from 'zod';
import type { Indicator } from '../../demography/prevalence.ts';
import type { Reliability } from '../../report/report.ts';
import type { RunContext } from '../definition.ts';
import { option } from '../../basics/option.ts';
import { estimateTask, EVERYONE, type Estimate } from '../../survey/bootstrap.ts';
import { reliabilityFrom } from '../../survey/transitions.ts';
import type { MultistateInputs, MultistateSeries } from '../../series/transitions/inputs.ts';

export const WHOLE_POPULATION = 'all';

export const resamples = option(z.int().min(20).max(10_000).default(500), {
  label: 'Resamples',
  help: "How many times the transition counts, or a panel's clusters or people, are drawn anew for the intervals.",
  advanced: true,
});

export interface Point extends Omit<Estimate, 'start' | 'indicator'> {
  series: MultistateSeries;
  /** `all`, or the state at that age. */
  start: string;
  indicator: Indicator;
  reliability?: Reliability;
}

/** Every expectancy with its bootstrap interval. */
export async function estimatePoints(
  context: RunContext<{ resamples: number; level: number; seed: number }>,
  { states, indicators, groups }: MultistateInputs,
): Promise<Point[]> {
  const { resamples, level, seed } = context.options;
  const jobs = groups.map((group) => {
    const { population, sex } = group[0];
    return { population, sex, inputs: group.map(({ input }) => input), indicators, resamples, level, seed };
  });
  const results = await context.map(estimateTask, jobs, 'Resampling the transitions');
  return results.flatMap(({ estimates, failed }, g) => {
    const notify = context.notices.at(jobs[g]);
    if (!jobs[g].inputs[0].counted)
      notify(
        'warning',
        'The multistate estimates have no intervals, since the transitions are probabilities. Add the counts.',
      );
    if (failed > 0)
      notify(
        'warning',
        `Up to ${failed} of ${resamples} resamples gave no table and are left out, so the intervals are too narrow. Pool years.`,
      );
    return groups[g].flatMap((series, t) => {
      const reliabilityAt = reliabilityFrom(series.input);
      return estimates[t].map((one) => ({
        ...one,
        series,
        start: one.start === EVERYONE ? WHOLE_POPULATION : states[one.start],
        indicator: indicators[one.indicator],
        reliability: series.input.lifeTable && one.indicator === 0 ? undefined : reliabilityAt(one.age),
      }));
    });
  });
}
