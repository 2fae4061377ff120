import { lastOf } from '../../basics/collections.ts';
import { attempt } from '../../basics/errors.ts';
import type { Cell } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { failure, note, type Notices } from '../../basics/notices.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { indicatorShares, peopleByGroup } from '../../forecast/care/people.ts';
import { reportedAges, type SeriesForecast } from '../../forecast/points.ts';
import { notifyAbout } from '../../forecast/running/prepare.ts';
import { dot } from '../../numerics/summary.ts';
import { INDICATOR, keyColumn, SERIES_COLUMNS, valueColumn } from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { projectedYears } from '../../series/projection.ts';

const NOT_PROJECTED = note(
  'no-projection',
  msg('There are no numbers of people, since the projection has no such population, sex and year.'),
);

/** The numbers of people in each state, at each reported age and over. */
export function peopleTable(
  projection: Dataset<'mortality'> | undefined,
  forecasts: readonly SeriesForecast[],
  notices: Notices,
): Table[] {
  if (!projection) return [];
  const projectionOf = projectedYears(projection);
  const rows = forecasts.flatMap(({ request, path }) => {
    const { population, sex, records } = request.history;
    const { table } = lastOf(records);
    const notify = notifyAbout(request.history, notices);
    return request.years.flatMap((year, h): Cell[][] => {
      const peopleIn = projectionOf(request.history).get(year);
      if (!peopleIn) {
        notify(NOT_PROJECTED, year);
        return [];
      }
      return reportedAges(request).flatMap((age) => {
        const people = attempt(() =>
          peopleByGroup(peopleIn({ start: age, end: lastOf(table.ages).end }), table),
        );
        if (!people.ok) {
          notify(
            failure('no-people', msg('No numbers of people. {reason}', { reason: people.message })),
            year,
          );
          return [];
        }
        return request.indicators.map(({ name, weights }) => [
          population,
          sex,
          year,
          age,
          name,
          dot(people.value, indicatorShares(path[h].shares, weights)),
        ]);
      });
    });
  });
  if (rows.length === 0) return [];
  return [
    {
      id: 'people',
      detail: true,
      title: msg('People in each health state'),
      description: msg(
        "The projected population of this age and over, divided by the forecast's central shares at each age. Life expectancy stands for everyone. The projection's own mortality may differ from the forecast's.",
      ),
      columns: [
        ...SERIES_COLUMNS,
        keyColumn('age', msg('From age')),
        INDICATOR,
        valueColumn('people', msg('People'), 0),
      ],
      rows,
    },
  ];
}
