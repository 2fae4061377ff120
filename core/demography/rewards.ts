import { isOpen, widthOf } from '../basics/ages.ts';
import { lastOf, range } from '../basics/collections.ts';
import type { LifeTable } from './life-table.ts';

/** The first three raw moments. */
export type Moments = [number, number, number];

const NO_REWARD: Moments = [0, 0, 0];

/** One year of age in the Markov chain. */
export interface ChainYear {
  age: number;
  /** The life-table group that it belongs to. */
  group: number;
  probability: number;
  /** The part of the year lived by those who die in it. */
  partLived: number;
  /** The open age: survivors stay in it. */
  loops: boolean;
}

export function powers(value: number): Moments {
  return [value, value ** 2, value ** 3];
}

/** The moments of `factor` times the quantity. */
function scaled([first, second, third]: Moments, factor: number): Moments {
  return [first * factor, second * factor ** 2, third * factor ** 3];
}

export function rawMoments(mean: number, sd: number, skewness: number): Moments {
  return [mean, sd ** 2 + mean ** 2, skewness * sd ** 3 + 3 * mean * sd ** 2 + mean ** 3];
}

/** A wider group is split by the constant hazard that keeps its survival. */
export function chainYears(table: LifeTable): ChainYear[] {
  return table.ages.flatMap((ages, group): ChainYear[] => {
    if (isOpen(ages)) {
      // q = m/(1 + m/2) passes 1 when m does 2. Then all die within the year, having lived 1/m of it.
      const rate = table.rates[group];
      return [
        {
          age: ages.start,
          group,
          probability: Math.min(1, rate / (1 + rate / 2)),
          partLived: Math.min(0.5, 1 / rate),
          loops: true,
        },
      ];
    }
    const width = widthOf(ages);
    const probability = -Math.expm1(Math.log1p(-table.probabilities[group]) / width);
    const partLived = width === 1 ? table.yearsOfDying[group] : 0.5;
    return range(ages.start, ages.end - 1).map((age) => ({
      age,
      group,
      probability,
      partLived,
      loops: false,
    }));
  });
}

/**
 * Caswell and Zarulli's Markov chain with rewards: the moments of all that is still to be earned, at each age.
 * `alive` and `dying` hold the moments of one year's reward for those who survive it and those who do not.
 */
function lifetimeMoments(
  years: readonly ChainYear[],
  alive: readonly Moments[],
  dying: readonly Moments[],
): Moments[] {
  const lifetime = new Array<Moments>(years.length);
  for (let x = years.length - 1; x >= 0; x--) {
    const { probability: q, loops } = years[x];
    const [r1, r2, r3] = alive[x];
    const own: Moments = [0, 0, 0];
    // At the open age the next year's moments are these same ones, each solved for before the next needs it.
    const next = loops ? own : (lifetime[x + 1] ?? NO_REWARD);
    const repeats = loops ? q : 1;
    own[0] = (q * dying[x][0] + (1 - q) * (r1 + next[0])) / repeats;
    own[1] = (q * dying[x][1] + (1 - q) * (r2 + 2 * r1 * next[0] + next[1])) / repeats;
    own[2] = (q * dying[x][2] + (1 - q) * (r3 + 3 * r2 * next[0] + 3 * r1 * next[1] + next[2])) / repeats;
    lifetime[x] = own;
  }
  return lifetime;
}

export interface Spread {
  mean: number;
  sd: number;
  /** Undefined quantities are null: cv without a mean, skewness without a spread. */
  cv: number | null;
  skewness: number | null;
}

export function describeMoments([mean, second, third]: Moments): Spread {
  const variance = second - mean ** 2;
  const sd = variance > 1e-13 * second ? Math.sqrt(variance) : 0;
  return {
    mean,
    sd,
    cv: mean === 0 ? null : sd / Math.abs(mean),
    skewness: sd === 0 ? null : (third - 3 * mean * second + 2 * mean ** 3) / sd ** 3,
  };
}

export type YearOfDeath = 'half' | 'none' | 'full';

/** The lifetime total at each age, of a reward whose moments for one year are given by life-table group. */
export function lifetimeOf(
  years: readonly ChainYear[],
  rewards: readonly Moments[],
  yearOfDeath: YearOfDeath,
): Moments[] {
  const alive = years.map(({ group }) => rewards[group]);
  const dying = years.map(({ partLived }, i) =>
    scaled(alive[i], { half: partLived, none: 0, full: 1 }[yearOfDeath]),
  );
  return lifetimeMoments(years, alive, dying);
}

/** The moments of remaining life at each age. */
export function remainingLife(years: readonly ChainYear[], yearOfDeath: YearOfDeath = 'half'): Moments[] {
  return lifetimeOf(years, new Array<Moments>(lastOf(years).group + 1).fill(powers(1)), yearOfDeath);
}

/** At each age, the share of the variance of remaining life that arises within the open age group. */
export function openGroupShares(years: readonly ChainYear[]): number[] {
  const variances = remainingLife(years).map(([mean, second]) => second - mean ** 2);
  const shares = years.map(() => 0);
  for (let x = years.length - 1, within = lastOf(years).loops ? lastOf(variances) : 0; x >= 0; x--) {
    if (!years[x].loops) within *= 1 - years[x].probability;
    shares[x] = within > 0 ? within / variances[x] : 0;
  }
  return shares;
}

/** Every raw moment of an event that either happens or not is its probability. */
export function byChance(probability: number, [first, second, third] = powers(1)): Moments {
  return [probability * first, probability * second, probability * third];
}

/** The years still to be lost to one cause, at each age. `disability` and `deathShares` are by life-table group. */
export function yearsLost(
  years: readonly ChainYear[],
  disability: readonly Moments[],
  deathShares: readonly number[],
  standard: LifeTable,
): Record<'daly' | 'yll' | 'yld', Moments[]> {
  const lifeLeft = remainingLife(chainYears(standard));
  const alive = years.map(({ group }) => disability[group]);
  const dying = years.map(({ age, group }) =>
    byChance(deathShares[group], lifeLeft[age - standard.ages[0].start] ?? lastOf(lifeLeft)),
  );
  const nothing = years.map(() => NO_REWARD);
  return {
    daly: lifetimeMoments(years, alive, dying),
    yll: lifetimeMoments(years, nothing, dying),
    yld: lifetimeMoments(years, alive, nothing),
  };
}
