import { range } from '../../basics/collections.ts';
import { drawCanonicalNormal } from '../../numerics/canonical-normal.ts';
import { Random } from '../../numerics/random.ts';
import { drawChiSquare } from '../../numerics/sampling.ts';
import { drawWishart } from '../../numerics/wishart.ts';
import { equationsOf, PRIOR_DEGREES, type Equation, type Model } from './model.ts';

export const CHAINS = 4;
export const WARM_UP = 250;
/** With few steps, a walk's drift and variance move slowly together. Its update is cheap, so a sweep repeats it. */
const WALK_UPDATES = 3;

/*
 * Ten coefficients ~ N(M, Ω) with Ω⁻¹ ~ Wishart(12·I, 12) are, with Ω integrated out, Student t around M:
 * N(M, spread·I) with spread = 12/χ²₃. As M ~ N(0, I), they are N(0, (1 + spread)·I) given the spread.
 * So the posterior is the same without any 10×10 matrix, and the equations can be drawn one by one.
 */
const SPREAD_RATE = 12;
const SPREAD_DEGREES = 3;

/** The draws of one equation's parameters, each chain after chain. */
export interface EquationDraws {
  /** Term by term, female then male: the constant first. */
  coefficients: Float64Array[];
  /** The Cholesky factor of the error covariance: female, male on female, male. */
  errorRoot: Float64Array[];
  /** One column: 1 where explosive coefficients were drawn, and drawn again. */
  redrawn: Float64Array[];
}

export interface ChainRequest {
  model: Model;
  draws: number;
  seed: number;
  chain: number;
}

const MOST_TRIES = 100;

/**
 * Whether yearly changes that follow this autoregression grow without limit (Jury's conditions). The prior excludes
 * such coefficients: a short series would let a few through, and one is enough to wreck a distant mean.
 */
function isExplosive(b: Float64Array): boolean {
  if (b.length < 6) return false;
  const determinant = b[2] * b[5] - b[3] * b[4];
  return determinant >= 1 || Math.abs(b[2] + b[5]) >= 1 + determinant;
}

class EquationState {
  readonly coefficients: Float64Array;
  readonly kept: EquationDraws;
  readonly updates: number;
  private readonly equation: Equation;
  private readonly errorPrecision = new Float64Array(3);
  private readonly precision: Float64Array;
  private readonly proposal: Float64Array;
  private tries = 0;

  /** Chains start from scattered coefficients, so that R-hat can show a failure to meet. */
  constructor(equation: Equation, length: number, random: Random) {
    const size = 2 * equation.terms;
    const columns = (count: number): Float64Array[] => range(1, count).map(() => new Float64Array(length));
    this.equation = equation;
    this.updates = equation.terms === 1 ? WALK_UPDATES : 1;
    this.coefficients = Float64Array.from({ length: size }, () => random.normal());
    while (isExplosive(this.coefficients)) this.coefficients.set(this.coefficients.map((value) => value / 2));
    this.proposal = new Float64Array(size);
    this.precision = new Float64Array(size * size);
    this.kept = { coefficients: columns(size), errorRoot: columns(3), redrawn: columns(1) };
  }

  private residualProduct(s: number, r: number): number {
    const { terms, xx, xy, yy } = this.equation;
    const b = this.coefficients;
    let total = yy[2 * s + r];
    for (let i = 0; i < terms; i++) {
      total -= b[2 * i + s] * xy[2 * i + r] + b[2 * i + r] * xy[2 * i + s];
      for (let j = 0; j < terms; j++) total += b[2 * i + s] * xx[i * terms + j] * b[2 * j + r];
    }
    return total;
  }

  update(random: Random, priorVariance: number): void {
    const { priorRate, steps } = this.equation;
    const error = this.errorPrecision;
    error[0] = priorRate[0] + this.residualProduct(0, 0);
    error[1] = this.residualProduct(0, 1);
    error[2] = priorRate[1] + this.residualProduct(1, 1);
    drawWishart(random, error, PRIOR_DEGREES + steps);
    // Staying put after too many tries leaves the posterior as it is.
    for (this.tries = 1; this.tries <= MOST_TRIES; this.tries++) {
      this.propose(random, priorVariance);
      if (!isExplosive(this.proposal)) return this.coefficients.set(this.proposal);
    }
  }

  private propose(random: Random, priorVariance: number): void {
    const { terms, xx, xy } = this.equation;
    const { errorPrecision: error, precision, proposal } = this;
    const size = 2 * terms;
    for (let a = 0; a < size; a++) {
      const term = a >> 1;
      const sex = a & 1;
      for (let b = 0; b <= a; b++)
        precision[a * size + b] = xx[term * terms + (b >> 1)] * error[sex + (b & 1)];
      precision[a * size + a] += 1 / priorVariance;
      proposal[a] = xy[2 * term] * error[sex] + xy[2 * term + 1] * error[sex + 1];
    }
    drawCanonicalNormal(random, precision, proposal);
  }

  keep(draw: number): void {
    const { errorPrecision: error, coefficients, kept } = this;
    for (let a = 0; a < coefficients.length; a++) kept.coefficients[a][draw] = coefficients[a];
    kept.redrawn[0][draw] = Number(this.tries > 1);
    const femaleSd = Math.sqrt(error[2] / (error[0] * error[2] - error[1] * error[1]));
    kept.errorRoot[0][draw] = femaleSd;
    kept.errorRoot[1][draw] = (-error[1] / error[2]) * femaleSd;
    kept.errorRoot[2][draw] = 1 / Math.sqrt(error[2]);
  }
}

/** Draws M given the coefficients, then the spread given both. */
function drawSpread(random: Random, states: EquationState[], spread: number): number {
  const share = spread / (1 + spread);
  const sd = Math.sqrt(share);
  let squares = SPREAD_RATE;
  let degrees = SPREAD_DEGREES;
  for (const { coefficients } of states) {
    for (let a = 0; a < coefficients.length; a++)
      squares += (share * coefficients[a] + sd * random.normal()) ** 2;
    degrees += coefficients.length;
  }
  return squares / drawChiSquare(random, degrees);
}

/** One chain's share of `draws`, for each equation. */
export function runChain({ model, draws, seed, chain }: ChainRequest): EquationDraws[] {
  const random = new Random(seed, 'best-performance', model.country?.name ?? '', chain);
  const length = Math.ceil(draws / CHAINS);
  const states = equationsOf(model).map((equation) => new EquationState(equation, length, random));
  let spread = SPREAD_RATE / drawChiSquare(random, SPREAD_DEGREES);
  for (let draw = -WARM_UP; draw < length; draw++) {
    for (const state of states) {
      for (let update = 0; update < state.updates; update++) state.update(random, 1 + spread);
      if (draw >= 0) state.keep(draw);
    }
    spread = drawSpread(random, states, spread);
  }
  return states.map((state) => state.kept);
}

export function chainRequests(request: Omit<ChainRequest, 'chain'>): ChainRequest[] {
  return range(1, CHAINS).map((chain) => ({ ...request, chain }));
}

export function joinChains(chains: EquationDraws[][]): EquationDraws[] {
  const join = (equation: number, part: keyof EquationDraws): Float64Array[] =>
    chains[0][equation][part].map(({ length }, column) => {
      const all = new Float64Array(chains.length * length);
      chains.forEach((chain, k) => all.set(chain[equation][part][column], k * length));
      return all;
    });
  return chains[0].map((_, e) => ({
    coefficients: join(e, 'coefficients'),
    errorRoot: join(e, 'errorRoot'),
    redrawn: join(e, 'redrawn'),
  }));
}
