import { range } from '../../basics/collections.ts';
import { keyCells, type Cell } from '../../basics/keys.ts';
import { runChain } from '../../demography/multistate/chain.ts';
import { ageAt, cellTotal, hasDeaths, offsetOf } from '../../demography/multistate/layout.ts';
import { probabilitiesOf, radixOf } from '../../demography/multistate/table.ts';
import { originShares } from '../../demography/multistate/transitions.ts';
import { DEAD } from '../../demography/states.ts';
import { sum } from '../../numerics/summary.ts';
import {
  AGE,
  boundColumns,
  ESTIMATE,
  FLAG,
  INDICATOR,
  keyColumn,
  percentColumn,
  RELIABILITY,
  SERIES_COLUMNS,
  STANDARD_ERROR,
  valueColumn,
} from '../../report/columns.ts';
import type { Table } from '../../report/report.ts';
import { cellOrNull, flagCell, isHeadlineAge, withoutEmptyNotes } from '../presenting.ts';
import type { MultistateInputs, MultistateSeries } from '../../series/transitions/inputs.ts';
import type { Point } from './results.ts';

const START = keyColumn('start', 'State at that age');
const STATE = keyColumn('state', 'State');

export function expectancyTables(points: readonly Point[], level: number): Table[] {
  const columns = [
    ...SERIES_COLUMNS,
    AGE,
    START,
    INDICATOR,
    ESTIMATE,
    STANDARD_ERROR,
    ...boundColumns(level),
    RELIABILITY,
    FLAG,
  ];
  const rowOf = ({
    series,
    age,
    start,
    indicator,
    estimate,
    error,
    lower,
    upper,
    reliability,
  }: Point): Cell[] => [
    ...keyCells(series),
    age,
    start,
    indicator.name,
    ...[estimate, error, lower, upper].map(cellOrNull),
    reliability ?? null,
    flagCell(series.flags),
  ];
  const headline = points.filter(({ series, age }) => isHeadlineAge(age, age - series.input.layout.firstAge));
  return [
    { id: 'summary', title: 'Multistate expectancies', columns, rows: headline.map(rowOf) },
    {
      id: 'expectancies',
      title: 'Multistate expectancies at every age',
      detail: true,
      columns,
      rows: points.map(rowOf),
    },
  ].map(withoutEmptyNotes);
}

function probabilityRows(series: MultistateSeries, states: string[]): Cell[][] {
  const { layout, counts, counted } = series.input;
  const probabilities = probabilitiesOf(series.input);
  return range(0, layout.ages - 1).flatMap((age) =>
    states.flatMap((from, origin) => {
      const [offset, total] = [offsetOf(layout, age, origin), cellTotal(counts, layout, age, origin)];
      return (hasDeaths(layout) ? [...states, DEAD] : states).map((to, i) => [
        ...keyCells(series),
        ageAt(layout, age),
        from,
        to,
        probabilities[offset + i],
        total > 0 ? counts[offset + i] / total : null,
        counted ? total : null,
      ]);
    }),
  );
}

/** The observed shares of a series at an exact age, from health data beside the transitions. */
export type ObservedShares = (
  series: MultistateSeries,
) => ((age: number) => number[] | undefined) | undefined;

function prevalenceRows(
  series: MultistateSeries,
  radix: number[],
  states: string[],
  observed: ObservedShares,
): Cell[][] {
  const { layout } = series.input;
  const { occupancy } = runChain(probabilitiesOf(series.input), layout, radix);
  const published = observed(series);
  return occupancy.slice(0, layout.ages).flatMap((years, age) => {
    const sources = {
      implied: sum(years) > 0 ? years.map((own) => own / sum(years)) : undefined,
      observed: published ? published(ageAt(layout, age)) : originShares(series.input, age),
    };
    return Object.entries(sources).flatMap(([source, shares = []]) =>
      shares.map((share, s) => [...keyCells(series), ageAt(layout, age), states[s], source, share]),
    );
  });
}

export function transitionTables({ groups, states }: MultistateInputs, observed: ObservedShares): Table[] {
  const radices = groups.map((group) => radixOf(group.map(({ input }) => input)));
  return [
    {
      id: 'radix',
      title: 'Shares in each state at the first age',
      detail: true,
      columns: [...SERIES_COLUMNS.slice(0, 2), STATE, percentColumn('share', 'Share')],
      rows: groups.flatMap(([{ population, sex }], g) =>
        radices[g].map((share, s) => [population, sex, states[s], share]),
      ),
    },
    {
      id: 'probabilities',
      title: 'Transition probabilities',
      detail: true,
      columns: [
        ...SERIES_COLUMNS,
        AGE,
        keyColumn('from', 'From'),
        keyColumn('to', 'To'),
        percentColumn('probability', 'Probability used'),
        percentColumn('observed', 'Observed'),
        valueColumn('moves', 'Moves from this origin', 0),
      ],
      rows: groups.flat().flatMap((series) => probabilityRows(series, states)),
    },
    {
      id: 'prevalence',
      title: 'Implied and observed shares in each state',
      detail: true,
      columns: [
        ...SERIES_COLUMNS,
        AGE,
        STATE,
        keyColumn('source', 'Source'),
        percentColumn('share', 'Share'),
      ],
      rows: groups.flatMap((group, g) =>
        group.flatMap((series) => prevalenceRows(series, radices[g], states, observed)),
      ),
    },
  ];
}
