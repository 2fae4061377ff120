import { byAge, checkContiguous, isOpen, parseAgeLabel, type AgeGroup } from '../../basics/ages.ts';
import { lastOf } from '../../basics/collections.ts';
import { attempt, InputError } from '../../basics/errors.ts';
import { singleYear, type Cell } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { failure, note, type Notices } from '../../basics/notices.ts';
import { rowsAt, type Dataset } from '../../dataset/dataset.ts';
import type { Row } from '../../dataset/kinds.ts';
import { seriesOf } from '../../dataset/series.ts';
import { overlap, within, type AgeValues } from '../../demography/age-values.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { reportedAges, type SeriesForecast } from '../../forecast/points.ts';
import { notifyAbout } from '../../forecast/running/prepare.ts';
import { dot, sum } from '../../numerics/summary.ts';
import { INDICATOR, keyColumn, SERIES_COLUMNS, valueColumn } from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import type { InputNeed } from '../../series/context.ts';
import { SeriesIndex } from '../../series/periods.ts';

export const PROJECTION_NEED: InputNeed = {
  label: 'Population projection',
  help: 'Projected numbers of people by age, to forecast how many will be in each health state.',
  roles: ['projection'],
  optional: true,
};

/** The mean population where it is given, and otherwise the mean of the stocks at hand. */
function peopleIn({ exposure, stockStart, stockEnd }: Row<'mortality'>): number {
  const stocks = [stockStart, stockEnd].filter((stock) => !Number.isNaN(stock));
  return Number.isNaN(exposure) ? sum(stocks) / stocks.length : exposure;
}

function peopleByAge(rows: Row<'mortality'>[], fromAge: number): AgeValues {
  const cells = rows
    .map((row) => ({ group: parseAgeLabel(row.age), people: peopleIn(row) }))
    .filter(({ people }) => !Number.isNaN(people))
    .sort((a, b) => byAge(a.group, b.group));
  const people = within(
    { ages: cells.map((cell) => cell.group), values: cells.map((cell) => cell.people) },
    fromAge,
  );
  checkContiguous(people.ages, 'projected populations');
  if (people.ages[0]?.start !== fromAge || !isOpen(lastOf(people.ages))) {
    throw new InputError(
      `The projection needs a group that begins at ${fromAge} and every older age, the last group open. Add them, or change the ages.`,
    );
  }
  return people;
}

/** The years that the life table's people live within `span`, in each of its groups. */
function yearsWithin({ ages, personYears, rates }: LifeTable, span: AgeGroup): number[] {
  return ages.map((group, i) => {
    if (!isOpen(group)) return (personYears[i] * overlap(group, span)) / (group.end - group.start);
    const beyond = (age: number): number => Math.exp(-rates[i] * Math.max(0, age - group.start));
    return personYears[i] * (beyond(span.start) - beyond(span.end));
  });
}

/** People in each state. A wide projected group is spread over its ages as in the life table. */
function peopleByState(people: AgeValues, table: LifeTable, shares: number[][]): number[] {
  const totals = shares[0].map(() => 0);
  people.ages.forEach((span, i) => {
    const weights = yearsWithin(table, span);
    const scale = people.values[i] / sum(weights);
    shares.forEach((own, age) => own.forEach((share, s) => (totals[s] += scale * weights[age] * share)));
  });
  return totals;
}

/** The numbers of people in each state, at each reported age and over. */
export function peopleTable(
  projection: Dataset<'mortality'> | undefined,
  forecasts: readonly SeriesForecast[],
  notices: Notices,
): Table[] {
  if (!projection) return [];
  const index = new SeriesIndex(seriesOf(projection));
  const rows = forecasts.flatMap(({ request, path }) => {
    const { population, sex, records } = request.history;
    const notify = notifyAbout(request.history, notices);
    return request.years.flatMap((year, h): Cell[][] => {
      const series = index.get({ population, sex, period: singleYear(year) });
      if (!series) {
        notify(
          note(
            'no-projection',
            msg('There are no numbers of people, since the projection has no such population, sex and year.'),
          ),
          year,
        );
        return [];
      }
      return reportedAges(request).flatMap((age) => {
        const people = attempt(() => peopleByAge(rowsAt(projection, series.rows), age));
        if (!people.ok) {
          notify(
            failure('no-people', msg('No numbers of people. {reason}', { reason: people.message })),
            year,
          );
          return [];
        }
        const totals = peopleByState(people.value, lastOf(records).table, path[h].shares);
        return request.indicators.map(({ name, weights }) => [
          population,
          sex,
          year,
          age,
          name,
          dot(totals, weights),
        ]);
      });
    });
  });
  if (rows.length === 0) return [];
  return [
    {
      id: 'people',
      detail: true,
      title: 'People in each health state',
      description:
        "The projected population of this age and over, divided by the forecast's central shares at each age. Life expectancy stands for everyone. The projection's own mortality may differ from the forecast's.",
      columns: [
        ...SERIES_COLUMNS,
        keyColumn('age', 'From age'),
        INDICATOR,
        valueColumn('people', 'People', 0),
      ],
      rows,
    },
  ];
}
