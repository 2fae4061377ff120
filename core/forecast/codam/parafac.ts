import { range } from '../../basics/collections.ts';
import { dot } from '../../numerics/summary.ts';

/** An array of any number of ways. The last way's index changes fastest. */
export interface Tensor {
  values: Float64Array;
  sizes: number[];
}

export interface Parafac {
  /** One for each way. The first carries the scale; the others have length 1. */
  factors: Float64Array[];
  converged: boolean;
}

/** Every product of one element from each vector, in a tensor's order. */
export function outer(vectors: readonly ArrayLike<number>[]): Float64Array {
  return vectors.reduce<Float64Array>((product, vector) => {
    const next = new Float64Array(product.length * vector.length);
    for (let i = 0, at = 0; i < product.length; i++)
      for (let j = 0; j < vector.length; j++) next[at++] = product[i] * vector[j];
    return next;
  }, Float64Array.of(1));
}

/** The tensor as a matrix with one row for each index of `way`. */
function unfold({ values, sizes }: Tensor, way: number): Float64Array[] {
  const inner = sizes.slice(way + 1).reduce((product, size) => product * size, 1);
  const blocks = values.length / inner / sizes[way];
  return range(0, sizes[way] - 1).map((index) => {
    const row = new Float64Array(blocks * inner);
    for (let block = 0, at = 0; block < blocks; block++)
      for (let i = 0, from = (block * sizes[way] + index) * inner; i < inner; i++)
        row[at++] = values[from + i];
    return row;
  });
}

function times(rows: readonly Float64Array[], vector: Float64Array): Float64Array {
  const product = new Float64Array(rows.length);
  for (let r = 0; r < rows.length; r++) {
    const row = rows[r];
    let total = 0;
    for (let i = 0; i < row.length; i++) total += row[i] * vector[i];
    product[r] = total;
  }
  return product;
}

function unit(vector: Float64Array): Float64Array {
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((value) => value / length);
}

function distance(a: Float64Array, b: Float64Array): number {
  return Math.sqrt(a.reduce((total, value, i) => total + (value - b[i]) ** 2, 0));
}

const MOST_SWEEPS = 2000;
const EXACT = 1e-8;
/** Enough for a resample, whose own noise is a thousand times larger. */
export const ROUGH = 1e-4;
/** The singular vectors are only a start, so they need not be exact. */
const START_TOLERANCE = 1e-2;

/** The leading left singular vector, by power iteration from the longest row. */
function leadingVector(rows: Float64Array[]): Float64Array {
  const lengths = rows.map((row) => dot(row, row));
  let vector = unit(times(rows, rows[lengths.indexOf(Math.max(...lengths))]));
  for (let round = 0, change = Infinity; round < MOST_SWEEPS && change > START_TOLERANCE; round++) {
    const right = new Float64Array(rows[0].length);
    for (let r = 0; r < rows.length; r++)
      for (let i = 0; i < right.length; i++) right[i] += vector[r] * rows[r][i];
    const next = unit(times(rows, right));
    change = distance(next, vector);
    vector = next;
  }
  return vector;
}

function alternate(
  unfolded: Float64Array[][],
  factors: Float64Array[],
  firstFreeWay: number,
  tolerance: number,
): Parafac {
  const project = (way: number): Float64Array =>
    times(unfolded[way], outer(factors.filter((_, other) => other !== way)));
  let change = Infinity;
  for (let sweep = 0; sweep < MOST_SWEEPS && change > tolerance; sweep++) {
    change = 0;
    for (let way = firstFreeWay; way < factors.length; way++) {
      const next = unit(project(way));
      change = Math.max(change, distance(next, factors[way]));
      factors[way] = next;
    }
  }
  return { factors: [project(0), ...factors.slice(1)], converged: change <= tolerance };
}

/** The one component that fits best, by alternating least squares from each way's leading singular vector. */
export function fitParafac(tensor: Tensor, tolerance = EXACT): Parafac {
  const unfolded = tensor.sizes.map((_, way) => unfold(tensor, way));
  return alternate(unfolded, unfolded.map(leadingVector), 0, tolerance);
}

/** The pattern over the other ways that fits best when the first way's factor is held as in `factors`. */
export function refitPattern(tensor: Tensor, factors: readonly Float64Array[]): Float64Array {
  const unfolded = tensor.sizes.map((_, way) => unfold(tensor, way));
  const [free, ...others] = alternate(unfolded, [...factors], 1, ROUGH).factors;
  const scale = dot(free, factors[0]) / dot(factors[0], factors[0]) || 0;
  return outer([[scale], ...others]);
}
