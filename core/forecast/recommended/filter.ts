import { Part } from './mixture.ts';

/** Yearly values, oldest first. Years may be missing. */
export interface Series {
  years: number[];
  values: number[];
  /** Of sampling error; 0 where it is unknown. */
  variances: number[];
}

/** value = level + shock + noise + sampling error. The level moves by the drift and wanders, and the shock fades. */
export interface Dynamics {
  /** Variances of an ordinary year. */
  noise: number;
  wander: number;
  /** The drift's mean and variance in the first year, and the variance of its yearly change. */
  drift: { mean: number; variance: number; change: number };
  /** The probability of an unusual year after an ordinary one, and after another unusual one. */
  onset: number;
  repeat: number;
  /** What an unusual year adds: a variance to the level, and a mean and a variance to the shock. */
  jump: number;
  shock: { mean: number; variance: number };
  /** The part of a shock that is left a year later. */
  fade: number;
  /** The variance of a shock in the first year, which no earlier year can reveal. */
  opening: number;
}

/** The means of level, drift and shock, their covariances by initials, and the probability that the year is unusual. */
export interface State {
  level: number;
  drift: number;
  shock: number;
  ll: number;
  ld: number;
  ls: number;
  dd: number;
  ds: number;
  ss: number;
  unusual: number;
}

/** Moves the state on by an ordinary year. */
function advance(state: State, { wander, drift, onset, repeat, fade }: Dynamics): void {
  state.level += state.drift;
  state.shock *= fade;
  state.ll += 2 * state.ld + state.dd + wander;
  state.ld += state.dd;
  state.ls = fade * (state.ls + state.ds);
  state.dd += drift.change;
  state.ds *= fade;
  state.ss *= fade * fade;
  state.unusual = onset + (repeat - onset) * state.unusual;
}

/** Adds what a year without a value may have brought. */
function skip(state: State, { jump, shock }: Dynamics): void {
  const { unusual } = state;
  state.ll += unusual * jump;
  state.shock += unusual * shock.mean;
  state.ss += unusual * (shock.variance + (1 - unusual) * shock.mean ** 2);
}

/**
 * Kalman's update for an ordinary and for an unusual year, merged into the one normal with the same mean and covariance.
 * Gives the logarithm of the value's density, less a constant.
 */
function observe(state: State, { noise, jump, shock }: Dynamics, value: number, sampling: number): number {
  // Each part's covariance with the value, the value's variance and its error: 0 if ordinary, 1 if unusual.
  const l0 = state.ll + state.ls;
  const d = state.ld + state.ds;
  const s0 = state.ls + state.ss;
  const l1 = l0 + jump;
  const s1 = s0 + shock.variance;
  const v0 = l0 + s0 + noise + sampling;
  const v1 = l1 + s1 + noise + sampling;
  const e0 = value - state.level - state.shock;
  const e1 = e0 - shock.mean;

  const log0 = Math.log((1 - state.unusual) ** 2 / v0) / 2 - (e0 * e0) / v0 / 2;
  const log1 = Math.log(state.unusual ** 2 / v1) / 2 - (e1 * e1) / v1 / 2;
  const p1 = 1 / (1 + Math.exp(log0 - log1));
  const p0 = 1 - p1;

  // How much further the unusual update moves each mean than the ordinary one.
  const level = (l1 * e1) / v1 - (l0 * e0) / v0;
  const drift = (d * e1) / v1 - (d * e0) / v0;
  const passing = shock.mean + (s1 * e1) / v1 - (s0 * e0) / v0;
  state.level += (l0 * e0) / v0 + p1 * level;
  state.drift += (d * e0) / v0 + p1 * drift;
  state.shock += (s0 * e0) / v0 + p1 * passing;

  const k0 = p0 / v0;
  const k1 = p1 / v1;
  const doubt = p0 * p1;
  state.ll += p1 * jump - k0 * l0 * l0 - k1 * l1 * l1 + doubt * level * level;
  state.ld += -k0 * l0 * d - k1 * l1 * d + doubt * level * drift;
  state.ls += -k0 * l0 * s0 - k1 * l1 * s1 + doubt * level * passing;
  state.dd += -(k0 + k1) * d * d + doubt * drift * drift;
  state.ds += -k0 * d * s0 - k1 * d * s1 + doubt * drift * passing;
  state.ss += p1 * shock.variance - k0 * s0 * s0 - k1 * s1 * s1 + doubt * passing * passing;
  state.unusual = p1;
  return p1 > p0 ? log1 - Math.log(p1) : log0 - Math.log(p0);
}

/** The state in the last year, and the log likelihood of the later values given the first. */
export function filter(
  { years, values, variances }: Series,
  dynamics: Dynamics,
): { state: State; logLikelihood: number } {
  const state: State = {
    level: values[0],
    drift: dynamics.drift.mean,
    shock: 0,
    ll: dynamics.noise + variances[0] + dynamics.opening,
    ld: 0,
    ls: -dynamics.opening,
    dd: dynamics.drift.variance,
    ds: 0,
    ss: dynamics.opening,
    unusual: 0,
  };
  let logLikelihood = 0;
  for (let t = 1; t < years.length; t++) {
    for (let year = years[t - 1] + 1; year < years[t]; year++) {
      advance(state, dynamics);
      skip(state, dynamics);
    }
    advance(state, dynamics);
    logLikelihood += observe(state, dynamics, values[t], variances[t]);
  }
  return { state, logLikelihood };
}

/** Futures that share a history of unusual years: their probability, and times it, the moments of what those years added. */
interface Futures {
  weight: number;
  jumps: number;
  shock: number;
  shockSquared: number;
}

/**
 * For each of the next `count` years, the value without its sampling error. Its three parts are the futures with no new
 * unusual year, those in which this year is one, and the rest.
 */
export function predict(last: State, dynamics: Dynamics, count: number): Part[][] {
  const { noise, onset, repeat, jump, shock, fade } = dynamics;
  const state = { ...last };
  const blend = (a: number, first: Futures, b: number, second: Futures): Futures => ({
    weight: a * first.weight + b * second.weight,
    jumps: a * first.jumps + b * second.jumps,
    shock: fade * (a * first.shock + b * second.shock),
    shockSquared: fade * fade * (a * first.shockSquared + b * second.shockSquared),
  });
  let calm = 1;
  let now: Futures = { weight: 0, jumps: 0, shock: 0, shockSquared: 0 };
  let earlier = now;
  const years: Part[][] = [];
  for (let h = 0; h < count; h++) {
    advance(state, dynamics);
    const first = calm * (h === 0 ? state.unusual : onset);
    calm -= first;
    [now, earlier] = [blend(repeat, now, onset, earlier), blend(1 - repeat, now, 1 - onset, earlier)];
    now.weight += first;
    now.jumps += now.weight * jump;
    now.shockSquared += 2 * now.shock * shock.mean + now.weight * (shock.mean ** 2 + shock.variance);
    now.shock += now.weight * shock.mean;

    const mean = state.level + state.shock;
    const variance = state.ll + 2 * state.ls + state.ss + noise;
    const parts = [new Part(calm, mean, variance)];
    for (const { weight, jumps, shock: added, shockSquared } of [now, earlier]) {
      if (weight === 0) continue;
      const spread = (jumps + shockSquared) / weight - (added / weight) ** 2;
      parts.push(new Part(weight, mean + added / weight, variance + spread));
    }
    years.push(parts);
  }
  return years;
}
