// The made-up laws of the synthetic example country.
import { range } from '../../core/basics/collections.ts';
import { Random } from '../../core/numerics/random.ts';

export const FOLDER = new URL('../../examples/synthetic-country/', import.meta.url);
export const POPULATION = 'Synthetica';
export const SEED = 1;
export const [FIRST_YEAR, LAST_YEAR] = [2004, 2023];
export const STATES = ['none', 'some', 'severe'];

export type Sex = 'female' | 'male';

export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));

/** A random walk over the years, so that progress is uneven as it is in real series. */
function wander(name: string, year: number, stepSize: number): number {
  const random = new Random(SEED, name);
  return range(FIRST_YEAR + 1, Math.min(year, LAST_YEAR)).reduce(
    (total) => total + stepSize * random.normal(),
    0,
  );
}

/** Infant, background and logistic old-age mortality, falling by about 2% a year and less at the oldest ages. */
export function deathRate(sex: Sex, year: number, age: number): number {
  const [level, slope] = sex === 'female' ? [-12.9, 0.122] : [-11.5, 0.11];
  const rate =
    0.004 * Math.exp(-2.6 * age) +
    (sex === 'female' ? 0.00016 : 0.0003) +
    logistic(level + slope * (age + 0.5));
  const progress =
    (sex === 'female' ? 0.018 : 0.023) * (year - FIRST_YEAR) + wander('mortality', year, 0.011);
  return rate * Math.exp(-progress * logistic((95 - age) / 6));
}

export function healthShares(sex: Sex, year: number, age: number): number[] {
  const frailty = (sex === 'female' ? 0.18 : 0) - 0.013 * (year - FIRST_YEAR) - wander('health', year, 0.012);
  const limited = logistic(frailty - 2.7 + 0.012 * age + 0.00036 * age ** 2);
  const severe = limited * logistic(frailty / 2 - 1.5 + 0.00016 * age ** 2);
  return [1 - limited, limited - severe, severe];
}
