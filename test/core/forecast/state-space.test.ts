import { inverse, Matrix, determinant } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { range } from '../../../core/basics/collections.ts';
import { filter, predict } from '../../../core/forecast/recommended/filter.ts';
import { drawFrom, merged, tailBound } from '../../../core/forecast/recommended/mixture.ts';
import { outlookOf } from '../../../core/forecast/recommended/posterior.ts';
import { healthPriors, MORTALITY_PRIORS } from '../../../core/forecast/recommended/priors.ts';
import { Random } from '../../../core/numerics/random.ts';
import { dot, mean, sum, variance } from '../../../core/numerics/summary.ts';

const DYNAMICS = {
  noise: 0.3,
  wander: 0.2,
  drift: { mean: -0.4, variance: 0.15, change: 0.05 },
  onset: 0.1,
  repeat: 0.45,
  jump: 1.5,
  shock: { mean: 2, variance: 3 },
  fade: 0.6,
  opening: 0.7,
};

/**
 * Without any recursion: given which years are unusual, the values are jointly normal. Years count from 0, whose value is
 * taken as given. Returns the density of the later values, and the conditional moments of the value in `target`.
 */
function jointNormal({ years, values, variances }, unusual, target) {
  const { noise, wander, drift, jump, shock, fade, opening } = DYNAMICS;
  const meanIn = (t) =>
    values[0] + drift.mean * t + sum(unusual.map((u) => (u <= t ? shock.mean * fade ** (t - u) : 0)));
  const covariance = (s, t) =>
    noise +
    variances[0] +
    opening * (1 - fade ** s) * (1 - fade ** t) +
    drift.variance * s * t +
    sum(
      range(1, Math.min(s, t)).map(
        (u) =>
          wander +
          drift.change * (s - u) * (t - u) +
          (unusual.includes(u) ? jump + shock.variance * fade ** (s + t - 2 * u) : 0),
      ),
    );
  const later = years.slice(1);
  const all = new Matrix(
    later.map((s, i) => later.map((t) => covariance(s, t) + (s === t ? noise + variances[i + 1] : 0))),
  );
  const solve = (vector) => inverse(all).mmul(Matrix.columnVector(vector)).to1DArray();
  const errors = later.map((t, i) => values[i + 1] - meanIn(t));
  const cross = later.map((t) => covariance(t, target));
  return {
    density: Math.exp(-dot(errors, solve(errors)) / 2) / Math.sqrt(determinant(all)),
    mean: meanIn(target) + dot(cross, solve(errors)),
    variance: covariance(target, target) + noise - dot(cross, solve(cross)),
  };
}

/** Every choice of unusual years up to `last`, with its probability. */
function histories(last) {
  return range(0, 2 ** last - 1).map((bits) => {
    const unusual = range(1, last).filter((year) => (bits >> (year - 1)) & 1);
    const steps = range(1, last).map((year) => {
      const chance = unusual.includes(year - 1) ? DYNAMICS.repeat : DYNAMICS.onset;
      return unusual.includes(year) ? chance : 1 - chance;
    });
    return { unusual, probability: steps.reduce((a, b) => a * b) };
  });
}

describe('the filter', () => {
  const series = {
    years: [0, 1, 2, 5, 6, 8],
    values: [1, 0.2, 3.5, -1, -2.5, -2],
    variances: [0.1, 0.4, 0, 0.2, 0.3, 0.05],
  };

  test.each([
    ['no', 0, []],
    ['every', 1, range(1, 11)],
  ])('agrees with the joint normal when %s year is unusual, through gaps', (_, chance, unusual) => {
    const dynamics = { ...DYNAMICS, onset: chance, repeat: chance };
    const { state, logLikelihood } = filter(series, dynamics);
    const exact = jointNormal(series, unusual, 11);
    const ahead = merged(predict(state, dynamics, 3)[2]);
    expect(logLikelihood).toBeCloseTo(Math.log(exact.density), 9);
    expect(ahead.mean).toBeCloseTo(exact.mean, 9);
    expect(ahead.variance).toBeCloseTo(exact.variance, 9);
  });

  test('merges an ordinary and an unusual year into their exact mean and variance', () => {
    const two = { years: [0, 1], values: [1, 2.9], variances: [0.1, 0.4] };
    const { state, logLikelihood } = filter(two, DYNAMICS);
    for (const horizon of [1, 2, 6]) {
      const exact = histories(1).map(({ unusual, probability }) => {
        const { density, ...moments } = jointNormal(two, unusual, 1 + horizon);
        return { weight: probability * density, ...moments };
      });
      const [ordinary] = predict(state, DYNAMICS, horizon)[horizon - 1];
      expect(logLikelihood).toBeCloseTo(Math.log(merged(exact).weight), 9);
      expect(state.unusual).toBeCloseTo(exact[1].weight / merged(exact).weight, 9);
      expect(ordinary.mean).toBeCloseTo(merged(exact).mean, 9);
      expect(ordinary.variance).toBeCloseTo(merged(exact).variance, 9);
    }
  });

  test('stays near the sum over all 256 histories of unusual years', () => {
    const short = {
      years: range(0, 6),
      values: [1, 0.2, 0.4, -0.5, 3, 0.1, -1],
      variances: Array(7).fill(0.1),
    };
    const exact = merged(
      histories(8).map(({ unusual, probability }) => {
        const { density, ...moments } = jointNormal(short, unusual, 8);
        return { weight: probability * density, ...moments };
      }),
    );
    const { state, logLikelihood } = filter(short, DYNAMICS);
    const ahead = merged(predict(state, DYNAMICS, 2)[1]);
    expect(Math.abs(logLikelihood - Math.log(exact.weight))).toBeLessThan(0.25);
    expect(Math.abs(ahead.mean - exact.mean) / Math.sqrt(exact.variance)).toBeLessThan(0.1);
    expect(Math.abs(ahead.variance / exact.variance - 1)).toBeLessThan(0.1);
  });

  test('gives each group of futures its exact weight, mean and variance', () => {
    const { state } = filter({ years: [0], values: [1], variances: [0.1] }, DYNAMICS);
    const groups = [[], [], []];
    for (const { unusual, probability } of histories(5)) {
      // A second value of infinite variance tells nothing.
      const blind = { years: [0, 1], values: [1, 0], variances: [0.1, 1e14] };
      const group = unusual.length === 0 ? 0 : unusual.includes(5) ? 1 : 2;
      groups[group].push({ weight: probability, ...jointNormal(blind, unusual, 5) });
    }
    predict(state, DYNAMICS, 5)[4].forEach((part, i) => {
      for (const key of ['weight', 'mean', 'variance'])
        expect(part[key]).toBeCloseTo(merged(groups[i])[key], 9);
    });
  });

  test('a year without a value adds what a forecast of it would', () => {
    const start = { years: [0], values: [1], variances: [0.1] };
    const ahead = merged(predict(filter(start, DYNAMICS).state, { ...DYNAMICS, repeat: 0.1 }, 3)[2]);
    const blind = { years: [0, 3], values: [1, 0], variances: [0.1, 1e14] };
    const { state } = filter(blind, { ...DYNAMICS, repeat: 0.1 });
    expect(state.level + state.shock).toBeCloseTo(ahead.mean, 9);
    expect(state.ll + 2 * state.ls + state.ss + DYNAMICS.noise).toBeCloseTo(ahead.variance, 9);
  });
});

describe('a mixture', () => {
  const parts = [
    { weight: 0.9, mean: 1, variance: 0.01 },
    { weight: 0.07, mean: 3, variance: 4 },
    { weight: 0.03, mean: -2, variance: 1 },
  ];

  test('of one normal has its bounds 1.96 standard deviations out', () => {
    expect(tailBound([{ weight: 1, mean: 5, variance: 4 }], 0.025, -1)).toBeCloseTo(5 - 2 * 1.959964, 5);
  });

  test('has the moments and bounds of its draws', () => {
    const random = new Random(1);
    const draws = Float64Array.from({ length: 1e5 }, () =>
      drawFrom(parts, random.uniform(), random.normal()),
    );
    expect(merged(parts).mean).toBeCloseTo(mean(draws), 1);
    expect(merged(parts).variance).toBeCloseTo(variance(draws), 1);
    for (const tail of [0.025, 0.1, 0.4]) {
      for (const side of [-1, 1]) {
        const bound = tailBound(parts, tail, side);
        const beyond = draws.filter((draw) => side * (draw - bound) > 0).length / draws.length;
        expect(Math.abs(beyond - tail)).toBeLessThan(3 * Math.sqrt(tail / draws.length));
      }
    }
  });
});

/** Two sexes on one random walk with a drift and rare jumps, each with its own sampling error. */
function simulated(random, { wander, error, drift = 0, jump = 0, stated = true }, length) {
  let level = 1;
  const levels = range(1, length).map(
    () =>
      (level += drift + wander * random.normal() + (random.uniform() < 0.04 ? jump * random.normal() : 0)),
  );
  return [0, 0.1].map((offset) => ({
    years: range(1, length),
    values: levels.map((own) => own + offset + error * random.normal()),
    variances: levels.map(() => (stated ? error ** 2 : 0)),
  }));
}

const upTo = (count, series) =>
  Object.fromEntries(Object.entries(series).map(([key, values]) => [key, values.slice(0, count)]));

describe('on simulated truth', () => {
  test.each([
    ['a steady survey', { wander: 0.002, error: 0.001, drift: 0.002 }, healthPriors(0.001)],
    ['a steady survey of unknown size', { wander: 0.003, error: 0.002, stated: false }, healthPriors(0)],
    ['a survey that jumps', { wander: 0.015, error: 0.01, jump: 0.1, stated: false }, healthPriors(0)],
    ['a small survey', { wander: 0.02, error: 0.04 }, healthPriors(0.04)],
    ["a country's mortality", { wander: 0.02, error: 0.005, drift: -0.02 }, MORTALITY_PRIORS],
    ["a town's mortality", { wander: 0.015, error: 0.12, drift: -0.015 }, MORTALITY_PRIORS],
  ])('the intervals for %s hold about as many outcomes as they say', (name, world, priors) => {
    const random = new Random(1, name);
    const held = range(1, 150).flatMap(() => {
      const [own, other] = simulated(random, world, 20);
      const { years } = outlookOf(upTo(15, own), upTo(15, other), priors, 5);
      return [0, 2, 4].map((h) => {
        const [lower, upper] = [-1, 1].map((side) => tailBound(years[h].parts, 0.025, side));
        return Number(lower < own.values[15 + h] && own.values[15 + h] < upper);
      });
    });
    expect(mean(held)).toBeGreaterThan(0.9);
    expect(mean(held)).toBeLessThan(0.99);
  });

  test('the other sex lowers the error, and is left alone if it lacks a year', () => {
    const random = new Random(2);
    const errors = range(1, 100).map(() => {
      const [own, other] = simulated(random, { wander: 0.03, error: 0.03 }, 16);
      const level = (own.values[15] + other.values[15] - 0.1) / 2;
      return [upTo(15, other), undefined].map(
        (lender) => (outlookOf(upTo(15, own), lender, healthPriors(0.03), 1).years[0].mean - level) ** 2,
      );
    });
    expect(mean(errors.map(([both]) => both))).toBeLessThan(mean(errors.map(([, alone]) => alone)));
    const [own, other] = simulated(random, { wander: 0.03, error: 0.03 }, 16);
    expect(outlookOf(own, upTo(15, other), healthPriors(0), 1)).toEqual(
      outlookOf(own, undefined, healthPriors(0), 1),
    );
  });

  test.each([0, 0.01, -0.04])('fifteen years of a drift of %f in mortality overrule the prior', (drift) => {
    const random = new Random(3);
    const found = range(1, 30).map(() => {
      const [own, other] = simulated(random, { wander: 0.005, error: 0.01, drift }, 15);
      const { years } = outlookOf(own, other, MORTALITY_PRIORS, 10);
      return (years[9].mean - years[4].mean) / 5;
    });
    expect(Math.abs(mean(found) - drift)).toBeLessThan(0.003);
  });
});
