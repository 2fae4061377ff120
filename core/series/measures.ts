import { msg } from '../basics/message.ts';
import { note } from '../basics/notices.ts';
import { rowsAt, type Dataset } from '../dataset/dataset.ts';
import { seriesOf } from '../dataset/series.ts';
import { rawMoments, type Moments } from '../demography/rewards.ts';
import { mixByAge } from '../demography/share-map.ts';
import type { Reliability } from '../report/report.ts';
import { surveyKeys } from '../survey/records.ts';
import { alongTable, checked, isDoubtful, scheduleOf, withLifeTables } from './by-age.ts';
import type { SeriesContext } from './context.ts';
import { reliabilityByAge } from './expectancies.ts';
import type { MortalityObservation } from './mortality.ts';
import type { HealthOptions } from './options.ts';
import { surveyMeasure } from './survey.ts';

const name = msg('measurements');
const NO_SKEWNESS = note(
  'skewness-zero',
  msg("Where the measure's skewness is not given, it is taken as zero."),
);

/** A life table, and by its ages the moments of one year of a quantitative measure. */
interface Measured extends MortalityObservation {
  rewards: Moments[];
  marks: (Reliability | undefined)[];
}

function publishedMeasures(
  context: SeriesContext<HealthOptions>,
  dataset: Dataset<'measure'>,
): Iterable<Measured> {
  return withLifeTables(context, {
    name,
    dataset,
    series: seriesOf(dataset),
    read(parts, _key, notify) {
      const schedules = parts.map(({ rows }) =>
        scheduleOf(rowsAt(dataset, rows), name, (row) => {
          if (Number.isNaN(row.skewness)) notify(NO_SKEWNESS);
          return rawMoments(checked(row, 'mean', 'any'), checked(row, 'sd', 'spread'), row.skewness || 0);
        }),
      );
      return {
        content: { parts, schedules },
        firstAge: Math.max(...schedules.map(({ groups }) => groups[0].start)),
      };
    },
    combine(life, { parts, schedules }, notify) {
      const mark: Reliability | undefined = isDoubtful(dataset, parts, life, notify)
        ? 'unreliable'
        : undefined;
      return {
        rewards: alongTable(life.table, schedules, name, notify),
        marks: life.table.ages.map(() => mark),
      };
    },
  });
}

function surveyMeasures(
  context: SeriesContext<HealthOptions>,
  dataset: Dataset<'survey'>,
): Iterable<Measured> {
  const { fromAge = 0, toAge = Infinity } = context.options;
  return withLifeTables(context, {
    name,
    dataset,
    series: surveyKeys(dataset),
    read(_parts, key, notify) {
      const content = surveyMeasure(dataset, key, context.options, notify, { start: fromAge, end: toAge });
      return { content, firstAge: content.groups[0].start };
    },
    combine({ table }, { groups, values, reliability }, notify) {
      const moments = values.map(({ mean, sd, skewness }) => rawMoments(mean, sd, skewness || 0));
      return {
        rewards: alongTable(table, [{ groups, values: moments }], name, notify),
        marks: reliabilityByAge({ prevalence: { reliability }, mixes: mixByAge(table, groups) }),
      };
    },
  });
}

/** From `measure` data or, without them, from a survey's quantitative answer. Undefined where there is neither. */
export function prepareMeasures(context: SeriesContext<HealthOptions>): Iterable<Measured> | undefined {
  const { measure, survey } = context.data;
  if (measure) return publishedMeasures(context, measure);
  return survey?.columns.value && surveyMeasures(context, survey);
}
