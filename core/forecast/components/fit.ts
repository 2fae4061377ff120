import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { lastOf, range } from '../../basics/collections.ts';
import { dot, sum } from '../../numerics/summary.ts';
import type { Component, ForecastSettings } from '../model.ts';
import { fitIndex } from '../time-index.ts';

/** rows ≈ α + Σ κβ, with a time-series model for each κ. */
export interface ComponentFit {
  alpha: Float64Array;
  components: Component[];
  spectrum: number[];
  residuals: Float64Array[];
  /** What Σ κβ is added to in a forecast: α, with the last year's residual if the jump-off is observed. */
  base: Float64Array;
}

/** Below this sum of squares a component is rounding error, as in a series that never changes. */
const NEGLIGIBLE = 1e-12;

/** The years' side of the singular value decomposition, from the small matrix of their inner products. */
function leadingIndices(centred: Float64Array[], rank: number): { kappas: number[][]; spectrum: number[] } {
  const products = new Matrix(centred.length, centred.length);
  centred.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      const product = dot(row, centred[j]);
      products.set(i, j, product).set(j, i, product);
    }
  });
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(products, {
    assumeSymmetric: true,
  });
  const kappas = range(1, rank).map((component) => {
    const column = centred.length - component;
    const vector = eigenvectorMatrix.getColumn(column);
    const sign = lastOf(vector) < vector[0] ? -1 : 1;
    const singularValue = Math.sqrt(Math.max(0, realEigenvalues[column]));
    return vector.map((value) => sign * singularValue * value);
  });
  const total = sum(realEigenvalues);
  const spectrum = realEigenvalues.map((value) => (value > NEGLIGIBLE ? value / total : 0)).reverse();
  return { kappas, spectrum };
}

export function centre(rows: readonly Float64Array[]): { alpha: Float64Array; centred: Float64Array[] } {
  const alpha = new Float64Array(rows[0].length);
  for (const row of rows) addScaled(alpha, row, 1 / rows.length);
  return { alpha, centred: rows.map((row) => addScaled(row.slice(), alpha, -1)) };
}

/** Regresses the rows on κ, and takes the fitted part out of them. */
function removeComponent(residuals: Float64Array[], kappa: number[]): number[] {
  const squares = dot(kappa, kappa);
  const beta = new Float64Array(residuals[0].length);
  if (squares > NEGLIGIBLE) residuals.forEach((row, t) => addScaled(beta, row, kappa[t] / squares));
  residuals.forEach((row, t) => addScaled(row, beta, -kappa[t]));
  return Array.from(beta);
}

export function baseOf(
  alpha: Float64Array,
  residuals: Float64Array[],
  jumpOff: ForecastSettings['jumpOff'],
): Float64Array {
  return jumpOff === 'observed' ? addScaled(alpha.slice(), lastOf(residuals), 1) : alpha;
}

/** `rows` hold one year each, on a logarithmic scale. Each κ ends above where it starts, and each β has length 1. */
export function fitComponents(
  years: number[],
  rows: readonly Float64Array[],
  { rank, indexModel, jumpOff }: Pick<ForecastSettings, 'rank' | 'indexModel' | 'jumpOff'>,
): ComponentFit {
  const { alpha, centred: residuals } = centre(rows);
  const { kappas, spectrum } = leadingIndices(residuals, rank);
  const components = kappas.map((kappa, i) => ({
    kappa,
    beta: removeComponent(residuals, kappa),
    explained: spectrum[i],
    index: fitIndex(years, kappa, indexModel),
  }));
  return { alpha, components, spectrum, residuals, base: baseOf(alpha, residuals, jumpOff) };
}

/** The fit with the same indices, and with the α and β that suit other rows. */
export function refitPatterns(fit: ComponentFit, rows: readonly Float64Array[]): ComponentFit {
  const { alpha, centred: residuals } = centre(rows);
  const components = fit.components.map((own) => ({ ...own, beta: removeComponent(residuals, own.kappa) }));
  return { ...fit, components, residuals, base: addScaled(addScaled(alpha, fit.base, 1), fit.alpha, -1) };
}

/** Adds `factor` times `values` to `target`, and returns it. */
export function addScaled(target: Float64Array, values: ArrayLike<number>, factor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * values[i];
  return target;
}

/** A far-fetched simulated index must not overflow. */
const LARGEST_EXPONENT = 200;

/** exp(base + Σ κβ), not closed to 1. */
export function cellsAt(
  { base, components }: Pick<ComponentFit, 'base' | 'components'>,
  kappas: ArrayLike<number>,
  cells = new Float64Array(base.length),
): Float64Array {
  for (let i = 0; i < cells.length; i++) {
    let log = base[i];
    for (let c = 0; c < components.length; c++) log += kappas[c] * components[c].beta[i];
    cells[i] = Math.exp(Math.abs(log) < LARGEST_EXPONENT ? log : Math.sign(log) * LARGEST_EXPONENT);
  }
  return cells;
}
