import { byAge, checkContiguous, parseAgeLabel, type AgeGroup } from '../basics/ages.ts';
import { lastOf } from '../basics/collections.ts';
import { InputError } from '../basics/errors.ts';
import { peopleId } from '../basics/keys.ts';
import { msg } from '../basics/message.ts';
import { rowsAt, type Dataset } from '../dataset/dataset.ts';
import type { Row } from '../dataset/kinds.ts';
import { seriesOf } from '../dataset/series.ts';
import { within, type AgeValues } from '../demography/age-values.ts';
import { mean } from '../numerics/summary.ts';
import type { People } from './breaks/breaks.ts';
import type { InputNeed } from './context.ts';

export const PROJECTION_NEED: InputNeed = {
  label: 'Population projection',
  help: 'Projected numbers of people by age, to tell how many will be in each health state.',
  roles: ['projection'],
};

/** Gives a year's people from one exact age up to another. It throws unless the projection's groups fit those ages. */
export type ProjectedYear = (span: AgeGroup) => AgeValues;

/** The mean population where it is given, and otherwise the mean of the stocks at hand. */
function peopleIn({ exposure, stockStart, stockEnd }: Row<'mortality'>): number {
  return Number.isNaN(exposure)
    ? mean([stockStart, stockEnd].filter((stock) => !Number.isNaN(stock)))
    : exposure;
}

function peopleByAge(rows: Row<'mortality'>[], { start, end }: AgeGroup): AgeValues {
  const cells = rows
    .map((row) => ({ ...parseAgeLabel(row.age), people: peopleIn(row) }))
    .filter(({ people }) => !Number.isNaN(people))
    .sort(byAge);
  const people = within({ ages: cells, values: cells.map((cell) => cell.people) }, start, end);
  checkContiguous(people.ages, msg('projected populations'));
  if (people.ages[0]?.start === start && lastOf(people.ages).end === end) return people;
  throw new InputError(
    end === Infinity
      ? msg(
          'The projection needs a group that begins at {start} and every older age, the last group open. Add them, or change the ages.',
          { start },
        )
      : msg(
          'The projection needs groups that run from age {start} to exact age {end}. Add them, or change the ages.',
          {
            start,
            end,
          },
        ),
  );
}

/** Each population and sex's single years, in order. */
export function projectedYears(
  projection: Dataset<'mortality'>,
): (people: People) => Map<number, ProjectedYear> {
  const all = new Map<string, Map<number, ProjectedYear>>();
  for (const { population, sex, period, rows } of seriesOf(projection)) {
    if (period.first !== period.last) continue;
    const id = peopleId({ population, sex });
    const years = all.get(id) ?? new Map<number, ProjectedYear>();
    all.set(
      id,
      years.set(period.first, (span) => peopleByAge(rowsAt(projection, rows), span)),
    );
  }
  return (key) => all.get(peopleId(key)) ?? new Map();
}
