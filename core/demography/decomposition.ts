import { isOpen, widthOf, type AgeGroup } from '../basics/ages.ts';
import { hazardFromRate, probabilityFromRate, type LifeTable } from './life-table.ts';

/** An age's a moves together with its m, so that both ends of the path are the very tables that were compared. */
export type Mortality = Pick<LifeTable, 'rates' | 'yearsOfDying'>;

/** By life-table age. H is linear in the shares, so a survey group's part is the sum of its ages' parts. */
export interface Contributions {
  mortality: number[];
  health: number[];
}

/** Of one person who enters an age group: the chance of leaving it alive, and the years lived in it. */
interface Passage {
  survival: number;
  years: number;
}

function passage(group: AgeGroup, rate: number, yearsOfDying: number): Passage {
  if (isOpen(group)) return { survival: 0, years: 1 / rate };
  const dying = probabilityFromRate(group, rate, yearsOfDying);
  return { survival: 1 - dying, years: widthOf(group) * (1 - dying) + yearsOfDying * dying };
}

/** The passages a `fraction` of the way along the straight path from one table to the other. */
function passagesAt(ages: readonly AgeGroup[], from: Mortality, to: Mortality, fraction: number): Passage[] {
  const between = (a: number, b: number): number => a * (1 - fraction) + b * fraction;
  return ages.map((group, i) => {
    const rate = between(from.rates[i], to.rates[i]);
    const years = between(from.yearsOfDying[i], to.yearsOfDying[i]);
    if (from.yearsOfDying[i] === to.yearsOfDying[i]) return passage(group, rate, years);
    // At high rates the usual a follows from m, and not in a straight line.
    const usual = (own: number): number => hazardFromRate(group, own, widthOf(group) / 2).yearsOfDying;
    const isUsual = [from, to].every(({ rates, yearsOfDying }) => yearsOfDying[i] === usual(rates[i]));
    return passage(group, rate, isUsual ? usual(rate) : years);
  });
}

/**
 * The change in H when each element alone moves from `before` to `after`, while the younger ages' mortality
 * is `younger` and the older ages' is `older`. Moving age i changes only its own years and the number who go on
 * to H(i+1), so one pass gives every element's change and no table need be rebuilt.
 */
function changes(
  { younger, older, before, after }: Record<'younger' | 'older' | 'before' | 'after', Passage[]>,
  shares: readonly number[],
  shareChanges: readonly number[],
): Contributions {
  const later = new Array<number>(shares.length + 1).fill(0);
  for (let i = shares.length - 1; i >= 0; i--)
    later[i] = older[i].years * shares[i] + older[i].survival * later[i + 1];
  const contributions: Contributions = { mortality: [], health: [] };
  for (let i = 0, alive = 1; i < shares.length; alive *= younger[i++].survival) {
    const ownYears = (after[i].years - before[i].years) * shares[i];
    contributions.mortality.push(
      alive * (ownYears + (after[i].survival - before[i].survival) * later[i + 1]),
    );
    contributions.health.push(alive * younger[i].years * shareChanges[i]);
  }
  return contributions;
}

function weightedTotal(parts: Contributions[], weights: number[]): Contributions {
  const total = (component: keyof Contributions): number[] =>
    parts[0][component].map((_, i) =>
      parts.reduce((sum, part, k) => sum + weights[k] * part[component][i], 0),
    );
  return { mortality: total('mortality'), health: total('health') };
}

/** Decomposes the gap between two sets of shares on two fixed life tables, so that resampled shares cost little. */
export type Decomposer = (baseShares: readonly number[], otherShares: readonly number[]) => Contributions;

/** Andreev, Shkolnikov and Begun (2002): rates from the youngest up, then shares; the mean of both directions. */
export function stepwise(ages: readonly AgeGroup[], base: Mortality, other: Mortality): Decomposer {
  const [start, end] = [0, 1].map((fraction) => passagesAt(ages, base, other, fraction));
  const walk = (
    before: Passage[],
    after: Passage[],
    from: readonly number[],
    to: readonly number[],
  ): Contributions =>
    changes(
      { younger: after, older: before, before, after },
      from,
      to.map((share, i) => share - from[i]),
    );
  return (baseShares, otherShares) =>
    weightedTotal(
      [walk(start, end, baseShares, otherShares), walk(end, start, otherShares, baseShares)],
      [0.5, -0.5],
    );
}

/** Horiuchi, Wilmoth and Pletcher (2008): half a step each way around each of `steps` midpoints. */
export function continuous(
  ages: readonly AgeGroup[],
  base: Mortality,
  other: Mortality,
  steps: number,
): Decomposer {
  const path = Array.from({ length: 2 * steps + 1 }, (_, half) =>
    passagesAt(ages, base, other, half / (2 * steps)),
  );
  return (baseShares, otherShares) => {
    const stride = otherShares.map((share, i) => (share - baseShares[i]) / steps);
    const parts = Array.from({ length: steps }, (_, step) => {
      const [before, middle, after] = path.slice(2 * step, 2 * step + 3);
      const shares = baseShares.map((share, i) => share + (step + 0.5) * stride[i]);
      return changes({ younger: middle, older: middle, before, after }, shares, stride);
    });
    return weightedTotal(
      parts,
      parts.map(() => 1),
    );
  };
}
