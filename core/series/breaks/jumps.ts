import { ageLabel, type AgeGroup } from '../../basics/ages.ts';
import { range } from '../../basics/collections.ts';
import type { Period } from '../../basics/keys.ts';
import { indicatorCovariance, type Prevalence } from '../../demography/prevalence.ts';
import { normalCritical } from '../../numerics/distributions.ts';
import { median } from '../../numerics/quantile.ts';
import { differences, dot, mean, sum } from '../../numerics/summary.ts';

/** The shares of one population and sex in one period. */
export interface Wave {
  period: Period;
  prevalence: Prevalence;
}

/** A year in which a state's share of life jumps. */
export interface Jump {
  year: number;
  state: string;
  /** It stays, or the next survey undoes it, or the series is too short to tell. */
  kind: 'lasting' | 'passing' | 'lone';
}

/** The smallest jump in one year that counts, in the share of life from a young age and from an old one. */
const SMALLEST = { young: 0.03, old: 0.06 };
const OLD_FROM = 50;
const PENSION_AGE = 65;
/** For each further year between two surveys, real change may add this much of the smallest jump. */
const YEARLY_ALLOWANCE = 1 / 3;
/** Over more years than this, only the series' other steps can tell a jump from real change. */
const LONGEST_STEP = 3;
/** The nominal chance that a dataset without breaks shows one anywhere. Small samples exceed it. */
const FALSE_ALARM = 0.001;
/** With fewer age groups or steps, their scatter says too little about chance. */
const FEWEST_FOR_SCATTER = 4;

/**
 * Years lived at each age under a Gompertz law with its mode at 87. One fixed life table weights the ages,
 * so that a break is a property of the health data, whatever mortality and ages an analysis uses.
 */
const YEARS_AT = range(0, 109).map((age) => Math.exp(-Math.exp((age + 0.5 - 87) / 10)));
const YEARS_FROM = range(0, 110).map((from) => sum(YEARS_AT.slice(from)));

function weightsOf(groups: readonly AgeGroup[], fromAge: number): number[] {
  const yearsFrom = (age: number): number => YEARS_FROM[Math.min(110, Math.max(age, fromAge))];
  const years = groups.map(({ start }, g) => yearsFrom(start) - yearsFrom(groups[g + 1]?.start ?? 110));
  const total = sum(years);
  return years.map((own) => own / total);
}

/** A state's share of life from an age. */
function shareOfLife({ groups, shares }: Prevalence, state: number, fromAge: number): number {
  return dot(
    weightsOf(groups, fromAge),
    shares.map((own) => own[state]),
  );
}

/** Of that share. NaN without sample sizes. */
function samplingVariance(prevalence: Prevalence, state: number, fromAge: number): number {
  const weights = weightsOf(prevalence.groups, fromAge);
  const covariance = indicatorCovariance(
    prevalence,
    prevalence.states.map((_, s) => Number(s === state)),
  );
  return dot(
    weights,
    covariance.map((row) => dot(row, weights)),
  );
}

/** Without sample sizes, chance shows in how much the age groups disagree about a step. */
function scatterOverAges(before: Prevalence, after: Prevalence, state: number, fromAge: number): number {
  const weights = weightsOf(after.groups, fromAge);
  const count = weights.filter((weight) => weight > 0).length;
  if (count < FEWEST_FOR_SCATTER || before.groups.map(ageLabel).join() !== after.groups.map(ageLabel).join())
    return NaN;
  const steps = after.shares.map((shares, g) => shares[state] - before.shares[g][state]);
  const centre = dot(weights, steps);
  return (sum(steps.map((step, g) => (weights[g] * (step - centre)) ** 2)) * count) / (count - 1);
}

/** Of the step from wave `t` to the next. NaN where nothing tells it. */
function stepVariance(waves: readonly Wave[], t: number, state: number, fromAge: number): number {
  const [before, after] = [waves[t].prevalence, waves[t + 1].prevalence];
  const sampling = samplingVariance(before, state, fromAge) + samplingVariance(after, state, fromAge);
  return Number.isNaN(sampling) ? scatterOverAges(before, after, state, fromAge) : sampling;
}

/** The year that is new in a wave. */
export function yearOfWave(waves: readonly Wave[], t: number): number {
  return Math.min(waves[t].period.last, Math.max(waves[t].period.first, waves[t - 1].period.last + 1));
}

function jumpsOfState(sexes: readonly Wave[][], state: number, fromAge: number, rule: Rule): Jump[] {
  const [waves] = sexes;
  const bySex = sexes.map((own) =>
    differences(own.map(({ prevalence }) => shareOfLife(prevalence, state, fromAge))),
  );
  const sizes = bySex[0].map((_, t) => mean(bySex.map((steps) => steps[t])));
  const smallest = rule.scale * (fromAge < OLD_FROM ? SMALLEST.young : SMALLEST.old);
  const found: Jump[] = [];
  for (let t = 0; t < sizes.length; t++) {
    const size = Math.abs(sizes[t]);
    const span = waves[t + 1].period.first - waves[t].period.first;
    if (size < smallest * (1 + YEARLY_ALLOWANCE * (span - 1))) continue;
    const others = sizes.filter((_, u) => u !== t).map(Math.abs);
    if (span > LONGEST_STEP && others.length < FEWEST_FOR_SCATTER) continue;
    const usual = others.length >= FEWEST_FOR_SCATTER ? median(others) : 0;
    const error = Math.sqrt(sum(sexes.map((own) => stepVariance(own, t, state, fromAge)))) / bySex.length;
    const isShared = bySex.every((steps) => steps[t] / sizes[t] >= 0.5);
    // Other breaks inflate the usual step, so it leads only where nothing else tells the size of chance.
    const isBeyondChance = Number.isNaN(error)
      ? size > 4 * usual
      : size > Math.max(rule.critical * error, 2 * usual);
    if (!isShared || !isBeyondChance) continue;
    const isUndone = sizes[t + 1] / sizes[t] < -0.5 && sizes[t + 1] / sizes[t] > -1.5;
    found.push({
      year: yearOfWave(waves, t + 1),
      state: waves[0].prevalence.states[state],
      kind: sizes.length === 1 ? 'lone' : isUndone ? 'passing' : 'lasting',
    });
    if (isUndone) t++;
  }
  return found;
}

interface Rule {
  critical: number;
  scale: number;
}

/**
 * The jumps that all of `sexes`, which have the same periods, show. A jump that only one of two sexes need show
 * must be twice as large: pass that sex `alone`. `tests` is how many series the dataset has.
 */
export function findJumps(sexes: readonly Wave[][], tests: number, alone = false): Jump[] {
  if (sexes[0].length < 2) return [];
  const { groups, states } = sexes[0][0].prevalence;
  const ages =
    groups[0].start < OLD_FROM && groups.length > 1 ? [groups[0].start, PENSION_AGE] : [groups[0].start];
  // Of two states, each mirrors the other.
  const tested = states.length === 2 ? [0] : range(0, states.length - 1);
  const rule = { critical: normalCritical(1 - FALSE_ALARM / (tests * tested.length)), scale: alone ? 2 : 1 };
  const all = ages.flatMap((age) => tested.flatMap((state) => jumpsOfState(sexes, state, age, rule)));
  // The first look, at the whole of life, decides whether a year's jump lasts.
  const decides = (other: Jump, { year }: Jump): boolean =>
    other.year === year || (other.kind === 'passing' && other.year === year - 1);
  return all.filter((jump) => all.find((other) => decides(other, jump)) === jump);
}
