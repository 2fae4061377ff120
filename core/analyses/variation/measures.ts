import type { Dataset } from '../../dataset/dataset.ts';
import { seriesOf } from '../../dataset/series.ts';
import { rawMoments, type Moments } from '../../demography/rewards.ts';
import { mixByAge } from '../../demography/share-map.ts';
import type { Reliability } from '../../report/report.ts';
import { reliabilityByAge } from '../../series/expectancies.ts';
import type { MortalityObservation } from '../../series/mortality.ts';
import type { HealthOptions } from '../../series/options.ts';
import { surveyMeasure } from '../../series/survey.ts';
import { surveyKeys } from '../../survey/records.ts';
import type { RunContext } from '../definition.ts';
import { alongTable, checked, rowsOfPeriod, scheduleOf, withLifeTables } from './by-age.ts';

const name = 'measurements';

/** A life table, and by its ages the moments of one year of a quantitative measure. */
export interface Measured {
  life: MortalityObservation;
  rewards: Moments[];
  marks?: (Reliability | undefined)[];
}

function publishedMeasures(context: RunContext<HealthOptions>, dataset: Dataset<'measure'>): Measured[] {
  return withLifeTables(context, {
    name,
    series: seriesOf(dataset),
    read(parts, _key, notify) {
      const { groups, values: rows } = scheduleOf(rowsOfPeriod(dataset, parts, name), name);
      if (rows.some((row) => Number.isNaN(row.skewness)))
        notify('info', "Where the measure's skewness is not given, it is taken as zero.");
      const values = rows.map((row) =>
        rawMoments(checked(row, 'mean', -Infinity), checked(row, 'sd', 0), row.skewness || 0),
      );
      return { content: { groups, values }, firstAge: groups[0].start };
    },
    combine: (life, schedule, notify) => ({ life, rewards: alongTable(life.table, schedule, name, notify) }),
  });
}

function surveyMeasures(context: RunContext<HealthOptions>, survey: Dataset<'survey'>): Measured[] {
  const { fromAge = 0, toAge = Infinity } = context.options;
  return withLifeTables(context, {
    name,
    series: surveyKeys(survey),
    read(_parts, key, notify) {
      const content = surveyMeasure(survey, key, context.options, notify, { start: fromAge, end: toAge });
      return { content, firstAge: content.groups[0].start };
    },
    combine(life, { groups, values, reliability }, notify) {
      const moments = values.map(({ mean, sd, skewness }) => rawMoments(mean, sd, skewness || 0));
      const rewards = alongTable(life.table, { groups, values: moments }, name, notify);
      return {
        life,
        rewards,
        marks: reliabilityByAge({ prevalence: { reliability }, mixes: mixByAge(life.table, groups) }),
      };
    },
  });
}

/** From `measure` data or, without them, from a survey's quantitative answer. */
export function loadMeasures(context: RunContext<HealthOptions>): Measured[] {
  const { measure, survey } = context.data;
  return measure ? publishedMeasures(context, measure) : survey ? surveyMeasures(context, survey) : [];
}
