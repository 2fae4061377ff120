import { range } from '../../collections.ts';
import { cellsAt, type ComponentFit } from './fit.ts';
import { joinYears, type Link, type SplitYears } from './link.ts';

/** Fills `draws` (by output, then path) with the remaining years at simulated indices (by component, then path). */
export type Curve = (kappas: Float64Array[], openExpectancy: number, draws: Float64Array[]) => void;

function evaluate(
  fit: ComponentFit,
  link: Link,
  kappas: Float64Array[],
  openExpectancy: number,
): (path: number, draws: Float64Array[]) => void {
  const cells = new Float64Array(fit.base.length);
  return (path, draws) => {
    const point = kappas.map((values) => values[path]);
    const { closed, open } = link(cellsAt(fit, point, cells));
    for (let i = 0; i < draws.length; i++) draws[i][path] = closed[i] + open[i] * openExpectancy;
  };
}

export function exactCurve(fit: ComponentFit, link: Link): Curve {
  return (kappas, openExpectancy, draws) => {
    const fill = evaluate(fit, link, kappas, openExpectancy);
    for (let path = 0; path < kappas[0].length; path++) fill(path, draws);
  };
}

/** Between two nodes no cell's logarithm moves by more than this, against zero or against another cell's. */
const NODE_STEP = 0.25;
const MOST_NODES_EACH_WAY = 200;

/** For each span between nodes and each output, the four coefficients of the cubic through the nearest four nodes. */
function cubics(nodes: SplitYears[], openExpectancy: number): Float64Array {
  const values = nodes.map((node) => joinYears(node, openExpectancy));
  const outputs = values[0].length;
  const coefficients = new Float64Array(4 * outputs * (nodes.length - 3));
  for (let span = 0, at = 0; span < nodes.length - 3; span++) {
    for (let i = 0; i < outputs; i++) {
      const a = values[span][i];
      const b = values[span + 1][i];
      const c = values[span + 2][i];
      const d = values[span + 3][i];
      coefficients[at++] = b;
      coefficients[at++] = c - a / 3 - b / 2 - d / 6;
      coefficients[at++] = (a + c) / 2 - b;
      coefficients[at++] = (d - a) / 6 + (b - c) / 2;
    }
  }
  return coefficients;
}

function extent(values: Float64Array): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

/**
 * With one component, every output is a smooth function of κ. It is computed on an even grid, each node when first
 * needed, and interpolated by cubics. An index beyond the grid is computed exactly.
 */
export function interpolatedCurve(fit: ComponentFit, link: Link): Curve {
  const { beta } = fit.components[0];
  const perStep = (Math.max(0, ...beta) - Math.min(0, ...beta)) / NODE_STEP || 1;
  const known = new Map<number, SplitYears>();
  const cells = new Float64Array(beta.length);
  const nodeAt = (node: number): SplitYears => {
    const years = known.get(node) ?? link(cellsAt(fit, [node / perStep], cells));
    known.set(node, years);
    return years;
  };
  return (kappas, openExpectancy, draws) => {
    const [kappa] = kappas;
    const [first, last] = extent(kappa).map((value) =>
      Math.max(-MOST_NODES_EACH_WAY, Math.min(MOST_NODES_EACH_WAY, Math.floor(value * perStep))),
    );
    const coefficients = cubics(range(first - 1, last + 2).map(nodeAt), openExpectancy);
    const fillExactly = evaluate(fit, link, kappas, openExpectancy);
    const outputs = draws.length;
    for (let path = 0; path < kappa.length; path++) {
      const position = kappa[path] * perStep - first;
      if (position < 0 || position >= last - first + 1) {
        fillExactly(path, draws);
        continue;
      }
      const span = position | 0;
      const x = position - span;
      for (let i = 0, at = 4 * outputs * span; i < outputs; i++, at += 4) {
        draws[i][path] =
          coefficients[at] +
          x * (coefficients[at + 1] + x * (coefficients[at + 2] + x * coefficients[at + 3]));
      }
    }
  };
}
