import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { range } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { dot, sum } from '../../numerics/summary.ts';
import { cellOf, emptyValues, exactPosition, type Layout } from './layout.ts';

export type Smoothing = 'none' | 'linear' | 'quadratic';

/** Keeps the coefficients finite when a move never occurs. Any real count outweighs it. */
const RIDGE = 1e-4;
const MOST_STEPS = 200;
const LARGEST_LOGIT = 300;

/** One origin's counts by destination at each age, and each age's powers. */
interface Problem {
  counts: Float64Array[];
  powers: number[][];
}

/** The first destination is the reference. Coefficients run over the other destinations, then the powers. */
function setProbabilities(probabilities: Float64Array, coefficients: number[], powers: number[]): void {
  let total = (probabilities[0] = 1);
  for (let to = 1, at = 0; to < probabilities.length; to++) {
    let logit = 0;
    for (let term = 0; term < powers.length; term++) logit += coefficients[at++] * powers[term];
    total += probabilities[to] = Math.exp(Math.min(logit, LARGEST_LOGIT));
  }
  for (let to = 0; to < probabilities.length; to++) probabilities[to] /= total;
}

interface Slope {
  coefficients: number[];
  /** The penalised log-likelihood, its gradient, and the lower triangle of its information matrix. */
  likelihood: number;
  gradient: number[];
  information: Float64Array[];
}

function slopeAt({ counts, powers }: Problem, coefficients: number[]): Slope {
  const terms = powers[0].length;
  const gradient = coefficients.map((value) => -RIDGE * value);
  const information = coefficients.map((_, i) => new Float64Array(i + 1).fill(RIDGE, i));
  const p = new Float64Array(counts[0].length);
  let likelihood = (-RIDGE * dot(coefficients, coefficients)) / 2;
  for (let age = 0; age < counts.length; age++) {
    const cell = counts[age];
    const x = powers[age];
    let total = 0;
    setProbabilities(p, coefficients, x);
    for (let to = 0; to < p.length; to++) {
      total += cell[to];
      if (cell[to] > 0) likelihood += cell[to] * Math.log(p[to]);
    }
    for (let i = 0; i < coefficients.length; i++) {
      const to = 1 + ((i / terms) | 0);
      gradient[i] += (cell[to] - total * p[to]) * x[i % terms];
      const weight = total * p[to] * x[i % terms];
      for (let j = 0; j <= i; j++) {
        const other = 1 + ((j / terms) | 0);
        information[i][j] += weight * ((to === other ? 1 : 0) - p[other]) * x[j % terms];
      }
    }
  }
  return { coefficients, likelihood, gradient, information };
}

function newtonStep({ likelihood, gradient, information }: Slope): number[] | undefined {
  if (!Number.isFinite(likelihood)) return undefined;
  const matrix = new Matrix(gradient.length, gradient.length);
  information.forEach((row, i) => row.forEach((value, j) => matrix.set(i, j, value).set(j, i, value)));
  const cholesky = new CholeskyDecomposition(matrix);
  return cholesky.isPositiveDefinite()
    ? cholesky.solve(Matrix.columnVector(gradient)).to1DArray()
    : undefined;
}

/** The log-odds of each destination over all ages, and no slopes. */
function startOf({ counts, powers }: Problem): number[] {
  const totals = Array.from(counts[0], (_, to) => 0.5 + sum(counts.map((cell) => cell[to])));
  return totals
    .slice(1)
    .flatMap((total) => powers[0].map((_, term) => (term === 0 ? Math.log(total / totals[0]) : 0)));
}

/** Newton's method, halving a step that does not raise the likelihood. */
function fitLogit(problem: Problem): number[] {
  let best = slopeAt(problem, startOf(problem));
  let step = newtonStep(best);
  for (let round = 0, length = 1; step && round < MOST_STEPS; round++) {
    const direction = step;
    const moved = best.coefficients.map((value, i) => value + length * direction[i]);
    if (dot(step, best.gradient) < 1e-8 * (1 - best.likelihood)) return moved;
    const tried = slopeAt(problem, moved);
    if (tried.likelihood > best.likelihood) [best, step, length] = [tried, newtonStep(tried), 1];
    else length /= 2;
  }
  throw new InputError(
    msg('The smoothing of the transitions does not converge. Choose a simpler smoothing, or pool years.'),
  );
}

/** For each origin, a multinomial logit of the destination on age, by maximum likelihood, evaluated at exact ages. */
export function smoothProbabilities(
  counts: Float64Array,
  layout: Layout,
  smoothing: Exclude<Smoothing, 'none'>,
  ageOffset = 0,
): Float64Array {
  const ages = range(0, layout.ages - 1);
  const degrees = range(0, smoothing === 'linear' ? 1 : 2);
  const powersAt = (age: number): number[] =>
    degrees.map((degree) => ((2 * age + 1) / layout.ages - 1) ** degree);
  const powers = ages.map(powersAt);
  const exact = ages.map((age) => powersAt(exactPosition(layout, age, ageOffset)));
  const probabilities = emptyValues(layout);
  for (let origin = 0; origin < layout.states; origin++) {
    const coefficients = fitLogit({ counts: ages.map((age) => cellOf(counts, layout, age, origin)), powers });
    for (const age of ages)
      setProbabilities(cellOf(probabilities, layout, age, origin), coefficients, exact[age]);
  }
  return probabilities;
}
