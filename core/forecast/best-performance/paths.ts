import { lastOf, workingSpace } from '../../basics/collections.ts';
import type { Random } from '../../numerics/random.ts';
import type { EquationDraws } from './gibbs.ts';
import { stepOver, type PairedSeries } from './model.ts';

/** A series in one year: every draw's female value, and every draw's male value. */
export type YearDraws = Float64Array[];

/** A walk: value = persistence·(last year's value) + drift + error. */
export interface Walk {
  known: PairedSeries;
  posterior: EquationDraws;
  persistence: number;
}

function repeated(pair: number[], { errorRoot }: EquationDraws): YearDraws {
  return pair.map((value) => new Float64Array(errorRoot[0].length).fill(value));
}

const spaceForNormals = workingSpace();

function addErrors(
  [female, male]: YearDraws,
  { errorRoot }: EquationDraws,
  scale: number,
  random: Random,
): void {
  const [first, cross, second] = errorRoot;
  const drawn = random.fillNormal(spaceForNormals(2 * female.length));
  for (let d = 0; d < female.length; d++) {
    const shock = scale * drawn[2 * d];
    female[d] += first[d] * shock;
    male[d] += cross[d] * shock + second[d] * scale * drawn[2 * d + 1];
  }
}

/** values ← kept·values + drifts·drift + constant. */
function advance(
  values: Float64Array,
  kept: number,
  drifts: number,
  drift: Float64Array,
  constant = 0,
): void {
  for (let d = 0; d < values.length; d++) values[d] = kept * values[d] + drifts * drift[d] + constant;
}

/** One year on. With a known value `span` years further on, the step is conditional on it: a bridge. */
function stepForward(state: YearDraws, walk: Walk, random: Random, target?: number[], span = 0): void {
  const { kept, drifts, variance } = stepOver(span, walk.persistence);
  const pull = target ? kept / (kept * kept + variance) : 0;
  const free = 1 - pull * kept;
  state.forEach((values, s) =>
    advance(
      values,
      free * walk.persistence,
      free - pull * drifts,
      walk.posterior.coefficients[s],
      pull * (target?.[s] ?? 0),
    ),
  );
  addErrors(state, walk.posterior, Math.sqrt(free), random);
}

/** Gives the walk's draws in a year, from its first known year on. Years must not go back; the arrays are reused. */
export function walkForward(walk: Walk, random: Random): (year: number) => YearDraws {
  const { years, values } = walk.known;
  const state = repeated(values[0], walk.posterior);
  let reached = years[0];
  return (year) => {
    while (reached < year) {
      reached++;
      const next = years.findIndex((known) => known >= reached);
      if (next < 0) stepForward(state, walk, random);
      else if (years[next] > reached) stepForward(state, walk, random, values[next], years[next] - reached);
      else state.forEach((draws, s) => draws.fill(values[next][s]));
    }
    return state;
  };
}

/** Each call takes a random walk with drift one year further back from its first known year. */
export function walkBackward({ known, posterior }: Walk, random: Random): () => YearDraws {
  const state = repeated(known.values[0], posterior);
  return () => {
    state.forEach((values, s) => advance(values, 1, -1, posterior.coefficients[s]));
    addErrors(state, posterior, 1, random);
    return state;
  };
}

function autoregress([female, male]: YearDraws, b: Float64Array[]): void {
  for (let d = 0; d < female.length; d++) {
    const before = female[d];
    female[d] = b[0][d] + b[2][d] * before + b[4][d] * male[d];
    male[d] = b[1][d] + b[3][d] * before + b[5][d] * male[d];
  }
}

/** As `walkForward`, for the record life expectancy; but known years may come in any order. */
export function lifeForward(
  life: PairedSeries,
  posterior: EquationDraws,
  random: Random,
): (year: number) => YearDraws {
  const [before, last] = life.values.slice(-2);
  const level = repeated(last, posterior);
  const change = repeated([last[0] - before[0], last[1] - before[1]], posterior);
  const known = repeated(last, posterior);
  let reached = lastOf(life.years);
  return (year) => {
    const pair = life.values[year - life.years[0]];
    if (pair) return known.map((draws, s) => draws.fill(pair[s]));
    for (; reached < year; reached++) {
      autoregress(change, posterior.coefficients);
      addErrors(change, posterior, 1, random);
      level.forEach((values, s) => advance(values, 1, 1, change[s]));
    }
    return level;
  };
}
