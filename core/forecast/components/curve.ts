import { workingSpace } from '../../basics/collections.ts';
import { cellsAt, type ComponentFit } from './fit.ts';
import { type Link, type SplitYears } from './link.ts';

/** Fills `draws` (by output, then path) with the remaining years at simulated indices (by component, then path). */
export type Curve = (kappas: Float64Array[], openExpectancy: number, draws: Float64Array[]) => void;

export function exactCurve(fit: ComponentFit, link: Link): Curve {
  const cells = new Float64Array(fit.base.length);
  return (kappas, openExpectancy, draws) => {
    for (let path = 0; path < kappas[0].length; path++) {
      const point = kappas.map((values) => values[path]);
      const { closed, open } = link(cellsAt(fit, point, cells));
      for (let i = 0; i < draws.length; i++) draws[i][path] = closed[i] + open[i] * openExpectancy;
    }
  };
}

/** Between two nodes no cell's logarithm moves by more than this, against zero or against another cell's. */
const NODE_STEP = 0.25;
const MOST_NODES_EACH_WAY = 200;
const NODES = 2 * MOST_NODES_EACH_WAY + 3;

export function stepsPerUnit(beta: readonly number[]): number {
  return (Math.max(0, ...beta) - Math.min(0, ...beta)) / NODE_STEP || 1;
}

/** Places each index on the grid, in steps from its lower end, and returns the first and last span in use. */
function locate(kappa: Float64Array, perStep: number, positions: Float64Array): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let path = 0; path < kappa.length; path++) {
    const position = kappa[path] * perStep + MOST_NODES_EACH_WAY;
    positions[path] = position;
    if (position < low) low = position;
    if (position > high) high = position;
  }
  return [Math.floor(low), Math.floor(high)];
}

/** For each span, the four coefficients of the cubic through the nearest four nodes. Span i begins at node i + 1. */
function fitCubics(values: Float64Array, first: number, last: number, coefficients: Float64Array): void {
  for (let span = first; span <= last; span++) {
    const a = values[span];
    const b = values[span + 1];
    const c = values[span + 2];
    const d = values[span + 3];
    coefficients[4 * span] = b;
    coefficients[4 * span + 1] = c - a / 3 - b / 2 - d / 6;
    coefficients[4 * span + 2] = (a + c) / 2 - b;
    coefficients[4 * span + 3] = (d - a) / 6 + (b - c) / 2;
  }
}

function evaluateCubics(coefficients: Float64Array, positions: Float64Array, out: Float64Array): void {
  for (let path = 0; path < out.length; path++) {
    const span = positions[path] | 0;
    const x = positions[path] - span;
    const at = span << 2;
    out[path] =
      coefficients[at] + x * (coefficients[at + 1] + x * (coefficients[at + 2] + x * coefficients[at + 3]));
  }
}

// Working space. Allocating it for each of a thousand resamples would cost more than the arithmetic.
const nodeValues = new Float64Array(NODES);
const cubics = new Float64Array(4 * NODES);
const spaceForPlaces = workingSpace();

/**
 * With one component, every output is a smooth function of κ. It is computed on an even grid, each node when first
 * needed, and interpolated by cubics. If an index falls beyond the grid, that year is computed exactly.
 */
export function interpolatedCurve(fit: ComponentFit, link: Link): Curve {
  const { beta } = fit.components[0];
  const perStep = stepsPerUnit(beta);
  const nodes = new Array<SplitYears | undefined>(NODES);
  const cells = new Float64Array(beta.length);
  const nodeAt = (node: number): SplitYears =>
    (nodes[node] ??= link(cellsAt(fit, [(node - 1 - MOST_NODES_EACH_WAY) / perStep], cells)));
  return (kappas, openExpectancy, draws) => {
    const places = spaceForPlaces(kappas[0].length);
    const [first, last] = locate(kappas[0], perStep, places);
    if (!(first >= 0 && last + 3 < NODES)) return exactCurve(fit, link)(kappas, openExpectancy, draws);
    for (let i = 0; i < draws.length; i++) {
      for (let node = first; node <= last + 3; node++) {
        const { closed, open } = nodeAt(node);
        nodeValues[node] = closed[i] + open[i] * openExpectancy;
      }
      fitCubics(nodeValues, first, last, cubics);
      evaluateCubics(cubics, places, draws[i]);
    }
  };
}
