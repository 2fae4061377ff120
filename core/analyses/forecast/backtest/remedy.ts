import { range, unique } from '../../../basics/collections.ts';
import type { Notice } from '../../../basics/notices.ts';
import { findModel } from '../../../forecast/models.ts';
import { ENOUGH_PARTS } from '../../../forecast/trials.ts';
import { leadingData, modelYears } from '../../checks/periods.ts';
import type { CheckContext } from '../../checks/problem.ts';

type Context = CheckContext<{ models: string[]; poolYears?: number; excludeYears?: number[] }>;

/** As many origins as it takes to tell models apart, if the data have them. */
export function moreOrigins(
  { code }: Notice,
  { options, outline }: Context,
): { origins: number[] } | undefined {
  if (code !== 'too-few-origins') return undefined;
  const fewest = Math.max(...options.models.map((id) => findModel(id).fewestYears));
  const years = unique(modelYears(leadingData(outline), options.poolYears).flat())
    .filter((year) => !options.excludeYears?.includes(year))
    .sort((a, b) => a - b);
  const origins = range(fewest - 1, years.length - 2).map((t) => years[t]);
  return origins.length < ENOUGH_PARTS ? undefined : { origins: origins.slice(-ENOUGH_PARTS) };
}
