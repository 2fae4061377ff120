import { ageLabel, groupsFromStarts, type AgeGroup } from '../../basics/ages.ts';
import { groupBy, lastOf } from '../../basics/collections.ts';
import type { Cell, Sex } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { sumInto } from '../../demography/age-values.ts';
import type { Indicator } from '../../demography/prevalence.ts';
import { countOf, type Outlook, type Scenario } from '../../forecast/care/outlook.ts';
import { DRIVERS, type Drivers } from '../../forecast/care/people.ts';
import {
  INDICATOR,
  keyColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  valueColumn,
  YEARS,
} from '../../report/columns.ts';
import type { Figure, Reliability, Table } from '../../report/report.ts';
import { Rows } from '../../report/rows.ts';
import { marksOf } from '../../series/expectancies.ts';
import type { Observation } from '../../series/observations.ts';
import { cellOrNull, withoutEmptyNotes } from '../presenting.ts';
import type { CareIndicators } from './indicators.ts';
import { SCENARIO_LABELS } from './options.ts';
import { roundedPeople } from './finding.ts';

/** One population and sex. Its first outlook is of the base year. */
export interface CareSeries {
  observation: Observation;
  groups: AgeGroup[];
  /** The reported ages, as indices of `groups`. */
  ages: number[];
  outlooks: Outlook[];
}

interface Count extends Drivers {
  sex: Sex;
  base: number;
  year: number;
  scenario: Scenario;
  age: number;
  indicator: Indicator;
  expectancy: number;
  reliability?: Reliability;
}

export const DRIVER_LABELS = {
  growth: msg('Population growth'),
  ageing: msg('Ageing'),
  health: msg('Health'),
};

const SUMMED = ['people', 'change', ...DRIVERS] as const;
const SCENARIO = keyColumn('scenario', msg('Scenario'));
const FROM_AGE = keyColumn('age', msg('From age'));
const KEYS = [...SERIES_COLUMNS, SCENARIO, FROM_AGE, INDICATOR];
const PEOPLE = valueColumn('people', msg('People'), 0);
const COUNTS = [
  PEOPLE,
  valueColumn('change', msg('Change'), 0),
  ...DRIVERS.map((name) => valueColumn(name, DRIVER_LABELS[name], 0)),
];
const PYRAMID_WIDTH = 5;

function marksByAge(
  { observation }: CareSeries,
  weights: number[],
): (age: number) => Reliability | undefined {
  const marks = marksOf(observation, weights);
  return (age) => marks[observation.table.ages.findIndex(({ start }) => start === age)];
}

function countsOf(series: CareSeries, indicators: readonly Indicator[]): Count[] {
  const { observation, groups, ages, outlooks } = series;
  const marks = indicators.map(({ weights }) => marksByAge(series, weights));
  return ages.flatMap((from) =>
    outlooks.flatMap((outlook) =>
      indicators.map((indicator, i) => ({
        sex: observation.sex,
        base: outlooks[0].year,
        year: outlook.year,
        scenario: outlook.scenario,
        age: groups[from].start,
        indicator,
        reliability: marks[i](groups[from].start),
        ...countOf(outlooks[0], outlook, indicator.weights, from),
      })),
    ),
  );
}

/** Women and men added, where they have the same base year and the data have no total. */
function totalsOf(counts: readonly Count[]): Count[] {
  if (counts.some(({ sex }) => sex === 'total')) return [];
  const cells = groupBy(counts, (own) =>
    [own.base, own.year, own.scenario, own.age, own.indicator.name].join(),
  );
  return [...cells.values()].flatMap(([a, b]) => {
    if (!b) return [];
    const marks = [a.reliability, b.reliability];
    const reliability = (['unpublishable', 'unreliable'] as const).find((mark) => marks.includes(mark));
    const sums = Object.fromEntries(SUMMED.map((name) => [name, a[name] + b[name]]));
    return { ...a, ...sums, sex: 'total', expectancy: NaN, reliability };
  });
}

/** From the top of the pyramid down, in groups of five years where the data are finer. */
function pyramidRows(
  series: CareSeries,
  { year, scenario, people, shares }: Outlook,
  states: readonly string[],
): Cell[][] {
  const { observation, groups } = series;
  const starts = groups.filter(
    (group, i) => i === 0 || group.start % PYRAMID_WIDTH === 0 || group.end - group.start >= PYRAMID_WIDTH,
  );
  const bands = groupsFromStarts(
    starts.map(({ start }) => start),
    lastOf(groups).end,
  );
  return states.flatMap((state, s) => {
    const totals = sumInto(bands, { ages: groups, values: people.map((count, i) => count * shares[i][s]) });
    const markAt = marksByAge(
      series,
      states.map((other) => Number(other === state)),
    );
    return bands
      .map((band, i) => [
        observation.population,
        observation.sex,
        year,
        scenario,
        ageLabel(band),
        state,
        totals[i],
        markAt(band.start) ?? null,
      ])
      .reverse();
  });
}

/** `populations` gives the sexes of one population at a time. */
export function careTables(
  populations: Iterable<CareSeries[]>,
  { indicators, inNeed }: CareIndicators,
  states: readonly string[],
): { tables: Table[]; figures: Figure[] } {
  const [people, summary, drivers, pyramid] = [new Rows(), new Rows(), new Rows(), new Rows()];
  const figures: Figure[] = [];
  for (const sexes of populations) {
    const { population } = sexes[0].observation;
    const ends = sexes.map(({ outlooks }) => lastOf(outlooks).year);
    const isMilestone = (year: number): boolean => year % 10 === 0 || ends.includes(year);
    const counts = sexes.flatMap((series) => countsOf(series, indicators));
    for (const count of [...counts, ...totalsOf(counts)]) {
      const { sex, year, scenario, age, indicator, reliability } = count;
      const keys = [population, sex, year, scenario, age, indicator.name];
      const values = SUMMED.map((name) => count[name]);
      people.push([...keys, ...values, cellOrNull(count.expectancy), reliability ?? null]);
      if (indicator === inNeed && year > count.base && ends.includes(year))
        summary.push([population, sex, year, age, scenario, ...values, reliability ?? null]);
      if (year > count.base && isMilestone(year))
        for (const driver of DRIVERS) drivers.push([...keys, driver, count[driver], reliability ?? null]);
      if (indicator !== inNeed || !ends.includes(year)) continue;
      figures.push({
        population,
        sex,
        year,
        age,
        indicator: `${indicator.name}, ${scenario}`,
        label: msg('In need: {scenario}', { scenario: SCENARIO_LABELS[scenario] }),
        estimate: roundedPeople(count.people),
        unit: msg('people'),
        ...(reliability && { reliability }),
      });
    }
    for (const series of sexes) {
      const shown = series.outlooks.filter(
        ({ year }) => year === series.outlooks[0].year || isMilestone(year),
      );
      for (const row of shown.flatMap((outlook) => pyramidRows(series, outlook, states))) pyramid.push(row);
    }
  }
  const tables: Table[] = [
    {
      id: 'people',
      detail: true,
      title: msg('People in each health state'),
      description: msg(
        'People of this age and over, and their change since the base year, split into its three causes. The expectancy is the years that a person of this age can expect in these states.',
      ),
      columns: [...KEYS, ...COUNTS, valueColumn('expectancy', msg('Expectancy'), 2, YEARS), RELIABILITY],
      rows: people,
    },
    {
      id: 'summary',
      title: msg('People in need in the last year, and their change since the base year'),
      description: inNeed.label,
      columns: [...SERIES_COLUMNS, FROM_AGE, SCENARIO, ...COUNTS, RELIABILITY],
      rows: summary,
    },
    {
      id: 'drivers',
      detail: true,
      title: msg('The change since the base year, by cause'),
      columns: [...KEYS, keyColumn('driver', msg('Cause')), PEOPLE, RELIABILITY],
      rows: drivers,
    },
    {
      id: 'pyramid',
      detail: true,
      title: msg('People by age and health state'),
      columns: [
        ...SERIES_COLUMNS,
        SCENARIO,
        keyColumn('ages', msg('Ages')),
        keyColumn('state', msg('State')),
        PEOPLE,
        RELIABILITY,
      ],
      rows: pyramid,
    },
  ];
  return { tables: tables.map(withoutEmptyNotes), figures };
}
