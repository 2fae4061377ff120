import { range } from '../../basics/collections.ts';
import { joinYears, type SplitYears } from '../components/link.ts';

/** One of the two indices: how many grid steps make one unit of it, and what a value of it gives. */
export interface Axis<Side> {
  perStep: number;
  at(kappa: number): Side;
  /** `at` on the grid, computed once for each node. */
  node(index: number): Side;
}

export function axisOf<Side>(perStep: number, at: (kappa: number) => Side): Axis<Side> {
  const known = new Map<number, Side>();
  return {
    perStep,
    at,
    node(index) {
      const side = known.get(index) ?? at(index / perStep);
      known.set(index, side);
      return side;
    },
  };
}

/** Fills `draws` (by output, then path) with the remaining years at simulated values of the two indices. */
export type Surface = (
  first: Float64Array,
  second: Float64Array,
  openExpectancy: number,
  draws: Float64Array[],
) => void;

function nodesFor(values: Float64Array, perStep: number): { first: number; count: number } {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  const first = Math.floor(low * perStep) - 1;
  return { first, count: Math.floor(high * perStep) + 3 - first };
}

/** Lagrange's weights on the nodes at −1, 0, 1 and 2. */
function setWeights(weights: Float64Array, x: number): void {
  weights[0] = (-x * (x - 1) * (x - 2)) / 6;
  weights[1] = ((x + 1) * (x - 1) * (x - 2)) / 2;
  weights[2] = (-(x + 1) * x * (x - 2)) / 2;
  weights[3] = ((x + 1) * x * (x - 1)) / 6;
}

/** Beyond this many nodes for each path, exact evaluation is the cheaper. */
const MOST_NODES_A_PATH = 8;

/** Remaining years are a smooth function of the two indices, so they are interpolated by cubics in both. */
export function interpolatedSurface<A, B>(
  down: Axis<A>,
  across: Axis<B>,
  join: (a: A, b: B) => SplitYears,
): Surface {
  const known = new Map<number, SplitYears[]>();
  const nodeAt = (row: number, column: number): SplitYears => {
    const own = known.get(row) ?? [];
    known.set(row, own);
    // Columns run both ways from zero, and an array's indices only one.
    return (own[column < 0 ? -2 * column - 1 : 2 * column] ??= join(down.node(row), across.node(column)));
  };
  const [rowWeights, columnWeights] = [new Float64Array(4), new Float64Array(4)];
  return (first, second, openExpectancy, draws) => {
    const [rows, columns] = [nodesFor(first, down.perStep), nodesFor(second, across.perStep)];
    if (!(rows.count * columns.count <= MOST_NODES_A_PATH * first.length)) {
      first.forEach((kappa, path) =>
        joinYears(join(down.at(kappa), across.at(second[path])), openExpectancy).forEach(
          (years, i) => (draws[i][path] = years),
        ),
      );
      return;
    }
    const nodes = range(0, rows.count * columns.count - 1).map((at) =>
      nodeAt(rows.first + Math.floor(at / columns.count), columns.first + (at % columns.count)),
    );
    const grids = draws.map(
      (_, i) => new Float64Array(nodes.map(({ closed, open }) => closed[i] + open[i] * openExpectancy)),
    );
    for (let path = 0; path < first.length; path++) {
      const row = Math.floor(first[path] * down.perStep);
      const column = Math.floor(second[path] * across.perStep);
      setWeights(rowWeights, first[path] * down.perStep - row);
      setWeights(columnWeights, second[path] * across.perStep - column);
      const corner = (row - 1 - rows.first) * columns.count + column - 1 - columns.first;
      for (let i = 0; i < grids.length; i++)
        draws[i][path] = weigh(grids[i], corner, columns.count, rowWeights, columnWeights);
    }
  };
}

function weigh(
  grid: Float64Array,
  corner: number,
  width: number,
  down: Float64Array,
  across: Float64Array,
): number {
  let total = 0;
  for (let row = 0, at = corner; row < 4; row++, at += width)
    total +=
      down[row] *
      (across[0] * grid[at] + across[1] * grid[at + 1] + across[2] * grid[at + 2] + across[3] * grid[at + 3]);
  return total;
}
