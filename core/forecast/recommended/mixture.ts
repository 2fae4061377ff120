import { twoSidedNormalP } from '../../numerics/distributions.ts';

/** One normal in a mixture. A forecast makes very many, and V8 makes them ten times faster from a class than from a literal. */
export class Part {
  declare weight: number;
  declare mean: number;
  declare variance: number;

  constructor(weight: number, mean: number, variance: number) {
    this.weight = weight;
    this.mean = mean;
    this.variance = variance;
  }
}

/** The one normal with the mixture's weight, mean and variance. */
export function merged(parts: readonly Part[]): Part {
  let [weight, total, squares] = [0, 0, 0];
  for (const part of parts) {
    weight += part.weight;
    total += part.weight * part.mean;
  }
  const mean = total / weight;
  for (const part of parts) squares += part.weight * (part.variance + (part.mean - mean) ** 2);
  return { weight, mean, variance: squares / weight };
}

const MOST_STEPS = 60;
/** In standard deviations. A step this small leaves an error of about its square. */
const PRECISION = 1e-3;

/** The value that leaves `tail` of the mixture below it (side −1) or above it (1), by Newton's steps within a bracket. */
export function tailBound(parts: readonly Part[], tail: number, side: -1 | 1): number {
  const { mean, variance } = merged(parts);
  const deviation = Math.sqrt(variance);
  // By Cantelli's inequality, no distribution has its bound outside these.
  let [near, far] = [-deviation, deviation / Math.sqrt(tail)];
  let distance = deviation;
  for (let step = 0; step < MOST_STEPS; step++) {
    let [beyond, density] = [0, 0];
    for (const part of parts) {
      const spread = Math.sqrt(part.variance);
      const z = (distance - side * (part.mean - mean)) / spread;
      const outside = twoSidedNormalP(z) / 2;
      beyond += part.weight * (z > 0 ? outside : 1 - outside);
      density += (part.weight * Math.exp((-z * z) / 2)) / spread / Math.sqrt(2 * Math.PI);
    }
    if (beyond > tail) near = distance;
    else far = distance;
    const move = (Math.log(beyond / tail) * beyond) / density;
    if (Math.abs(move) < PRECISION * deviation) return mean + side * (distance + move);
    distance = distance + move > near && distance + move < far ? distance + move : (near + far) / 2;
  }
  return mean + side * distance;
}

/** A draw from the mixture: `uniform` picks the part, and `normal` is standard. */
export function drawFrom(parts: readonly Part[], uniform: number, normal: number): number {
  let i = 0;
  for (let left = uniform - parts[0].weight; left > 0 && i < parts.length - 1;) left -= parts[++i].weight;
  return parts[i].mean + Math.sqrt(parts[i].variance) * normal;
}
