import { groupBy } from '../../../basics/collections.ts';
import { midYear, peopleId, type Cell } from '../../../basics/keys.ts';
import { msg } from '../../../basics/message.ts';
import type { Point } from '../../../forecast/points.ts';
import type { Success } from '../../../forecast/running/rounds.ts';
import { keyColumn } from '../../../report/columns.ts';
import type { Table } from '../../../report/report.ts';
import type { People } from '../../../series/breaks/breaks.ts';
import { LIFE_EXPECTANCY } from '../../../series/states.ts';
import { WHOLE_POPULATION, type MultistateResult } from '../../../series/transitions/results.ts';
import { lineCells, lineColumns } from '../../forecast/tables.ts';
import { withoutEmptyNotes } from '../../presenting.ts';

export const METHODS = ['sullivan', 'multistate'] as const;
export type Method = (typeof METHODS)[number];

export interface MethodLine extends Point, People {
  method: Method;
}

/** A series' observed and forecast rows. The multistate table's observed years take their intervals from `results`. */
export function linesOf(
  { history, observed, ahead }: Success,
  method: Method,
  results: readonly MultistateResult[],
): MethodLine[] {
  const { population, sex } = history;
  const own =
    method === 'sullivan'
      ? []
      : results.filter(({ series }) => series.population === population && series.sex === sex);
  return [...observed, ...ahead].map((line) => {
    const resampled = own
      .find(({ series }) => Math.floor(midYear(series.period)) === line.year)
      ?.points.find(
        ({ age, start, indicator }) =>
          age === line.age && start === WHOLE_POPULATION && indicator.name === line.indicator.name,
      );
    const { estimate, lower, upper } = resampled ?? line;
    return { ...line, estimate, lower, upper, population, sex, method };
  });
}

/** The first and the last year in which both methods observe health, and the end of the forecast. */
function keyYears(lines: MethodLine[]): MethodLine[] {
  return [...groupBy(lines, peopleId).values()].flatMap((own) => {
    const ofHealth = own.filter(({ indicator }) => indicator.name !== LIFE_EXPECTANCY);
    const [observed, ahead] = ['observed', 'forecast'].map((kind) =>
      [
        ...groupBy(
          ofHealth.filter((line) => line.kind === kind),
          ({ year }) => year,
        ),
      ]
        .filter(([, all]) => all.some(({ method }) => method !== all[0].method))
        .map(([year]) => year),
    );
    const shown = [Math.min(...observed), Math.max(...observed), Math.max(...ahead)];
    const names = own.map(({ indicator }) => indicator.name);
    return own
      .filter(({ year }) => shown.includes(year))
      .sort((a, b) => a.year - b.year || names.indexOf(a.indicator.name) - names.indexOf(b.indicator.name));
  });
}

export function besideTables(lines: MethodLine[], level: number): Table[] {
  const columns = lineColumns(level);
  const at = columns.findIndex(({ name }) => name === 'kind');
  const withMethod = <T>(cells: T[], method: T): T[] => [...cells.slice(0, at), method, ...cells.slice(at)];
  const tableOf = (own: MethodLine[]): Pick<Table, 'columns' | 'rows'> => ({
    columns: withMethod(columns, keyColumn('method', msg('Method'))),
    rows: own.map((line) => withMethod<Cell>(lineCells(line, line), line.method)),
  });
  return [
    {
      id: 'summary',
      title: msg('Sullivan and multistate estimates and forecasts'),
      ...tableOf(keyYears(lines)),
    },
    { id: 'expectancies', title: msg('Both methods in every year'), detail: true, ...tableOf(lines) },
  ].map(withoutEmptyNotes);
}
