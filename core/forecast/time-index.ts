import { lastOf, range } from '../basics/collections.ts';
import { differences } from '../numerics/summary.ts';

export type IndexModel = 'arima110' | 'drift' | 'auto';

/** Δκ(t) − μ = φ·(Δκ(t−1) − μ) + ε, by exact Gaussian maximum likelihood. Missing years are bridged exactly. */
export interface IndexFit extends Filtered {
  model: Exclude<IndexModel, 'auto'>;
  years: number[];
  values: number[];
}

/** The best fit for one φ. Variances are in units of σ². */
export interface Filtered {
  phi: number;
  drift: number;
  driftVariance: number;
  /** The sum of the squared residuals. */
  squares: number;
  /** Of the differences' covariance matrix. */
  logDeterminant: number;
  /** One for each difference, scaled to the variance σ². */
  residuals: number[];
  /** The last yearly step less μ: its mean, how that falls as μ rises, and its variance (0 unless a gap ends there). */
  last: { mean: number; byDrift: number; variance: number };
}

/** How the step's deviation from μ, and the sum of such deviations, develop over `span` years. */
function propagate(
  phi: number,
  variance: number,
  span: number,
): { decay: number; carry: number; stepVariance: number; covariance: number; sumVariance: number } {
  let decay = 1;
  let carry = 0;
  let stepVariance = variance;
  let covariance = 0;
  let sumVariance = 0;
  for (let year = 0; year < span; year++) {
    decay *= phi;
    carry += decay;
    stepVariance = phi * phi * stepVariance + 1;
    sumVariance += 2 * phi * covariance + stepVariance;
    covariance = phi * covariance + stepVariance;
  }
  return { decay, carry, stepVariance, covariance, sumVariance };
}

/** A Kalman filter of the differences and of μ's regressor together, which gives μ by generalised least squares. */
export function filterIndex(years: readonly number[], values: readonly number[], phi: number): Filtered {
  const responses: number[] = [];
  const regressors: number[] = [];
  let [mean, byDrift, variance] = [0, 0, 1 / (1 - phi * phi)];
  let [information, product, logDeterminant] = [0, 0, 0];
  for (let i = 1; i < years.length; i++) {
    const span = years[i] - years[i - 1];
    const ahead = propagate(phi, variance, span);
    const response = values[i] - values[i - 1] - ahead.carry * mean;
    const regressor = span - ahead.carry * byDrift;
    const gain = ahead.covariance / ahead.sumVariance;
    mean = ahead.decay * mean + gain * response;
    byDrift = ahead.decay * byDrift + gain * regressor;
    variance = Math.max(0, ahead.stepVariance - gain * ahead.covariance);
    const scale = Math.sqrt(ahead.sumVariance);
    responses.push(response / scale);
    regressors.push(regressor / scale);
    information += (regressor * regressor) / ahead.sumVariance;
    product += (regressor * response) / ahead.sumVariance;
    if (scale !== 1) logDeterminant += 2 * Math.log(scale);
  }
  const drift = product / information;
  const residuals = responses.map((response, i) => response - drift * regressors[i]);
  return {
    phi,
    drift,
    driftVariance: 1 / information,
    squares: residuals.reduce((total, residual) => total + residual * residual, 0),
    logDeterminant,
    residuals,
    last: { mean: mean - byDrift * drift, byDrift, variance },
  };
}

/** −2 log-likelihood, less a constant. The floor keeps it finite for an index on a straight line. */
export function deviance({ residuals, squares, logDeterminant }: Filtered): number {
  return residuals.length * Math.log(Math.max(squares, 1e-20)) + logDeterminant;
}

const GRID_STEP = 0.1;
const PHI_GRID = range(-9, 9).map((i) => i * GRID_STEP);
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A grid finds the right valley, since the likelihood may have two; a golden-section search finds its floor. */
function bestPhi(cost: (phi: number) => number): number {
  const costs = PHI_GRID.map(cost);
  const start = PHI_GRID[costs.indexOf(Math.min(...costs))];
  let [low, high] = [start - GRID_STEP, start + GRID_STEP];
  let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [leftCost, rightCost] = [cost(left), cost(right)];
  while (high - low > 1e-6) {
    if (leftCost < rightCost) {
      [high, right, rightCost] = [right, left, leftCost];
      left = high - GOLDEN * (high - low);
      leftCost = cost(left);
    } else {
      [low, left, leftCost] = [left, right, rightCost];
      right = low + GOLDEN * (high - low);
      rightCost = cost(right);
    }
  }
  return (low + high) / 2;
}

function aicc(fit: Filtered, parameters: number): number {
  const spare = fit.residuals.length - parameters - 1;
  return spare > 0 ? deviance(fit) + 2 * parameters * (1 + (parameters + 1) / spare) : Infinity;
}

/** Without two years in a row, φ and −φ fit alike or nearly so. */
export function hasYearsInARow(years: readonly number[]): boolean {
  return differences(years).includes(1);
}

export function fitIndex(years: number[], values: number[], model: IndexModel): IndexFit {
  const walk = filterIndex(years, values, 0);
  if (model === 'drift' || !hasYearsInARow(years)) return { ...walk, model: 'drift', years, values };
  const phi = bestPhi((candidate) => deviance(filterIndex(years, values, candidate)));
  const arima = filterIndex(years, values, phi);
  return model === 'auto' && aicc(arima, 3) >= aicc(walk, 2)
    ? { ...walk, model: 'drift', years, values }
    : { ...arima, model: 'arima110', years, values };
}

/** The expected change over `horizon` years, and its variances from the shocks and from μ, in units of σ². */
export function indexChange(
  { phi, drift, driftVariance, last }: Filtered,
  horizon: number,
): { mean: number; fromShocks: number; fromDrift: number } {
  const { carry, sumVariance } = propagate(phi, last.variance, horizon);
  return {
    mean: horizon * drift + carry * last.mean,
    fromShocks: sumVariance,
    fromDrift: driftVariance * (horizon - carry * last.byDrift) ** 2,
  };
}

/** The central path at each horizon, in years after the last fitted one. */
export function forecastIndex(fit: IndexFit, horizons: readonly number[]): number[] {
  return horizons.map((horizon) => lastOf(fit.values) + indexChange(fit, horizon).mean);
}
