import { groupBy, range, unique } from '../basics/collections.ts';
import { InputError } from '../basics/errors.ts';
import { parsePeriod } from '../basics/keys.ts';
import { allOf, msg, optionRef } from '../basics/message.ts';
import { note } from '../basics/notices.ts';
import { rowsAt } from '../dataset/dataset.ts';
import type { Covariate } from '../forecast/best-performance/gains.ts';
import type { Published } from '../forecast/best-performance/published.ts';
import type { SeriesContext } from './context.ts';

export function loadCovariate(
  { data: { covariate }, notices }: SeriesContext,
  hale: Published[],
): Covariate | undefined {
  if (!covariate) return undefined;
  const given = rowsAt(covariate, range(0, covariate.length - 1))
    .filter(({ value }) => !Number.isNaN(value))
    .sort((a, b) => parsePeriod(b.year).last - parsePeriod(a.year).last);
  const byCountry = groupBy(given, (row) => row.population);
  const names = unique(hale.map((row) => row.population));
  const lacking = names.filter((name) => !byCountry.has(name));
  if (lacking.length === names.length)
    throw new InputError(
      msg(
        '{input}: none of its populations has a healthy life expectancy. Check the names, or leave the covariate out.',
        { input: optionRef('data.covariate') },
      ),
    );
  const message = msg(
    "Gains are set against each country's latest covariate.{count, plural, =0 {} other { It is missing for {lacking}.}}",
    { count: lacking.length, lacking: allOf(lacking) },
  );
  notices.add(note('covariate-latest', message));
  return ({ population, sex }) =>
    byCountry.get(population)?.find((row) => row.sex === sex || row.sex === 'total' || !row.sex)?.value;
}
