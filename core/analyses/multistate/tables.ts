import { range } from '../../basics/collections.ts';
import { keyCells, type Cell } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { runChain } from '../../demography/multistate/chain.ts';
import { ageAt, cellTotal, hasDeaths, offsetOf } from '../../demography/multistate/layout.ts';
import { probabilitiesOf, radixOf } from '../../demography/multistate/table.ts';
import { ignoresHealth } from '../../demography/prevalence.ts';
import { DEAD } from '../../demography/states.ts';
import { sum } from '../../numerics/summary.ts';
import {
  AGE,
  boundColumns,
  BREAK,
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
import { Rows } from '../../report/rows.ts';
import type { MultistateInputs, MultistateSeries } from '../../series/transitions/inputs.ts';
import type { ObservedShares } from '../../series/transitions/observed-shares.ts';
import { WHOLE_POPULATION, type MultistateResult } from '../../series/transitions/results.ts';
import { cellOrNull, flagCell, isHeadlineAge, withoutEmptyNotes } from '../presenting.ts';

const STATE = keyColumn('state', msg('State'));
const SHARE = percentColumn('share', msg('Share'));

export function expectancyTables(results: readonly MultistateResult[], level: number): Table[] {
  const [summary, expectancies, lifeShares] = [new Rows(), new Rows(), new Rows()];
  for (const { series, points } of results) {
    for (const { age, start, indicator, share, reliability = null, broken, ...point } of points) {
      const keys = [...keyCells(series), age];
      const notes = [reliability, flagCell(series.flags), broken ? 'break' : null];
      const row = [
        ...keys,
        start,
        indicator.name,
        ...[point.estimate, point.error, point.lower, point.upper].map(cellOrNull),
        ...notes,
      ];
      expectancies.push(row);
      if (isHeadlineAge(age, age - series.input.layout.firstAge)) summary.push([...row, share.estimate]);
      if (start === WHOLE_POPULATION && !ignoresHealth(indicator.weights))
        lifeShares.push([
          ...keys,
          indicator.name,
          ...[share.estimate, share.lower, share.upper].map(cellOrNull),
          ...notes,
        ]);
    }
  }
  const notes = [RELIABILITY, FLAG, BREAK];
  const columns = [
    ...SERIES_COLUMNS,
    AGE,
    keyColumn('start', msg('State at that age')),
    INDICATOR,
    ESTIMATE,
    STANDARD_ERROR,
    ...boundColumns(level),
    ...notes,
  ];
  const share = percentColumn('share', msg('Share of life'));
  const bounds = boundColumns(level).map(({ name, label }) => percentColumn(name, label));
  const tables: Table[] = [
    { id: 'summary', title: msg('Multistate expectancies'), columns: [...columns, share], rows: summary },
    {
      id: 'expectancies',
      title: msg('Multistate expectancies at every age'),
      detail: true,
      columns,
      rows: expectancies,
    },
    {
      id: 'life-shares',
      title: msg('Share of remaining life'),
      detail: true,
      columns: [...SERIES_COLUMNS, AGE, INDICATOR, share, ...bounds, ...notes],
      rows: lifeShares,
    },
  ];
  return tables.map(withoutEmptyNotes);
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

function prevalenceRows(
  series: MultistateSeries,
  radix: number[],
  states: string[],
  observed: ObservedShares,
): Cell[][] {
  const { layout } = series.input;
  const { occupancy } = runChain(probabilitiesOf(series.input), layout, radix);
  const observedAt = observed(series);
  return occupancy.slice(0, layout.ages).flatMap((years, age) => {
    const sources = {
      implied: sum(years) > 0 ? years.map((own) => own / sum(years)) : undefined,
      observed: observedAt(age),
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
      title: msg('Shares in each state at the first age'),
      detail: true,
      columns: [...SERIES_COLUMNS.slice(0, 2), STATE, SHARE],
      rows: groups.flatMap(([{ population, sex }], g) =>
        radices[g].map((share, s) => [population, sex, states[s], share]),
      ),
    },
    {
      id: 'probabilities',
      title: msg('Transition probabilities'),
      detail: true,
      columns: [
        ...SERIES_COLUMNS,
        AGE,
        keyColumn('from', msg('From')),
        keyColumn('to', msg('To')),
        percentColumn('probability', msg('Probability used')),
        percentColumn('observed', msg('Observed')),
        valueColumn('moves', msg('Moves from this origin'), 0),
      ],
      rows: groups.flat().flatMap((series) => probabilityRows(series, states)),
    },
    {
      id: 'prevalence',
      title: msg('Implied and observed shares in each state'),
      detail: true,
      columns: [...SERIES_COLUMNS, AGE, STATE, keyColumn('source', msg('Source')), SHARE],
      rows: groups.flatMap((group, g) =>
        group.flatMap((series) => prevalenceRows(series, radices[g], states, observed)),
      ),
    },
  ];
}
