import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { range } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { dot, sum } from '../../numerics/summary.ts';
import { cellOf, emptyValues, type Layout } from './layout.ts';

export type Smoothing = 'none' | 'linear' | 'quadratic';

/** Keeps the coefficients finite when a move never occurs. Any real count outweighs it. */
const RIDGE = 1e-4;
const MOST_STEPS = 100;

/** One origin's counts by destination at each age, and each age's powers. */
interface Problem {
  counts: Float64Array[];
  powers: number[][];
}

/** The first destination is the reference. Coefficients run over the other destinations, then the powers. */
function probabilitiesAt(coefficients: number[], powers: number[]): number[] {
  const logits = [0];
  for (let at = 0; at < coefficients.length; at += powers.length)
    logits.push(dot(powers, coefficients.slice(at, at + powers.length)));
  const highest = Math.max(...logits);
  const odds = logits.map((logit) => Math.exp(logit - highest));
  const total = sum(odds);
  return odds.map((value) => value / total);
}

function penalisedLikelihood({ counts, powers }: Problem, coefficients: number[]): number {
  const logs = counts.map((cell, age) =>
    sum(
      probabilitiesAt(coefficients, powers[age]).map((p, to) => (cell[to] > 0 ? cell[to] * Math.log(p) : 0)),
    ),
  );
  return sum(logs) - (RIDGE * dot(coefficients, coefficients)) / 2;
}

/** Newton's step, and twice the gain in likelihood that it promises. */
function newtonStep({ counts, powers }: Problem, coefficients: number[]): { step: number[]; gain: number } {
  const terms = powers[0].length;
  const gradient = coefficients.map((value) => -RIDGE * value);
  const information = coefficients.map((_, i) => coefficients.map((_, j) => (i === j ? RIDGE : 0)));
  counts.forEach((cell, age) => {
    const [total, p, x] = [sum(cell), probabilitiesAt(coefficients, powers[age]), powers[age]];
    for (let i = 0; i < coefficients.length; i++) {
      const to = 1 + Math.floor(i / terms);
      gradient[i] += (cell[to] - total * p[to]) * x[i % terms];
      for (let j = 0; j <= i; j++) {
        const other = 1 + Math.floor(j / terms);
        information[i][j] += total * p[to] * (Number(to === other) - p[other]) * x[i % terms] * x[j % terms];
        information[j][i] = information[i][j];
      }
    }
  });
  const cholesky = new CholeskyDecomposition(new Matrix(information));
  const step = cholesky.isPositiveDefinite()
    ? cholesky.solve(Matrix.columnVector(gradient)).to1DArray()
    : [NaN];
  return { step, gain: dot(step, gradient) };
}

function fitLogit(problem: Problem): number[] {
  let coefficients = new Array<number>((problem.counts[0].length - 1) * problem.powers[0].length).fill(0);
  let likelihood = penalisedLikelihood(problem, coefficients);
  for (let round = 0; round < MOST_STEPS; round++) {
    const { step, gain } = newtonStep(problem, coefficients);
    if (Number.isNaN(gain)) break;
    if (gain < 1e-11 * (1 - likelihood)) return coefficients.map((value, i) => value + step[i]);
    for (let length = 1; length > 1e-9; length /= 2) {
      const tried = coefficients.map((value, i) => value + length * step[i]);
      const reached = penalisedLikelihood(problem, tried);
      if (!(reached > likelihood)) continue;
      [coefficients, likelihood] = [tried, reached];
      break;
    }
  }
  throw new InputError(
    'The smoothing of the transitions does not converge. Choose a simpler smoothing, or pool years.',
  );
}

/** For each origin, a multinomial logit of the destination on age, by maximum likelihood. */
export function smoothProbabilities(
  counts: Float64Array,
  layout: Layout,
  smoothing: Exclude<Smoothing, 'none'>,
): Float64Array {
  const ages = range(0, layout.ages - 1);
  const degrees = range(0, smoothing === 'linear' ? 1 : 2);
  const powers = ages.map((age) => degrees.map((degree) => ((2 * age + 1) / layout.ages - 1) ** degree));
  const probabilities = emptyValues(layout);
  for (let origin = 0; origin < layout.states; origin++) {
    const coefficients = fitLogit({ counts: ages.map((age) => cellOf(counts, layout, age, origin)), powers });
    for (const age of ages)
      cellOf(probabilities, layout, age, origin).set(probabilitiesAt(coefficients, powers[age]));
  }
  return probabilities;
}
