import { describe, expect, it } from 'vitest';
import { range } from '../../../core/basics/collections.ts';
import { fitCountry } from '../../../core/forecast/best-performance/fit.ts';
import { drawCanonicalNormal } from '../../../core/numerics/canonical-normal.ts';
import { convergenceOf } from '../../../core/numerics/convergence.ts';
import { Random } from '../../../core/numerics/random.ts';
import { mean, variance } from '../../../core/numerics/summary.ts';
import { drawWishart } from '../../../core/numerics/wishart.ts';

const DRAWS = 40_000;

function expectMoments(draws, expectedMean, expectedVariance) {
  expect(Math.abs(mean(draws) - expectedMean)).toBeLessThan(4 * Math.sqrt(expectedVariance / draws.length));
  expect(variance(draws) / expectedVariance).toBeCloseTo(1, 1);
}

describe("the sampler's draws", () => {
  // [[2, 1], [1, 3]] has the inverse [[0.6, -0.2], [-0.2, 0.4]].
  it('have the moments of the Wishart distribution', () => {
    const random = new Random(1);
    const draws = range(1, DRAWS).map(() => {
      const matrix = Float64Array.of(2, 1, 3);
      drawWishart(random, matrix, 7);
      return matrix;
    });
    expectMoments(
      draws.map(([a]) => a),
      7 * 0.6,
      14 * 0.36,
    );
    expectMoments(
      draws.map(([, b]) => b),
      7 * -0.2,
      7 * (0.04 + 0.24),
    );
    expectMoments(
      draws.map(([, , c]) => c),
      7 * 0.4,
      14 * 0.16,
    );
  });

  it('have the moments of a normal given by its precision', () => {
    const random = new Random(2);
    const draws = range(1, DRAWS).map(() => {
      const shift = Float64Array.of(1, 2);
      drawCanonicalNormal(random, Float64Array.of(2, 1, 1, 3), shift);
      return shift;
    });
    expectMoments(
      draws.map(([a]) => a),
      0.2,
      0.6,
    );
    expectMoments(
      draws.map(([a, b]) => a + b),
      0.8,
      0.6,
    );
  });
});

describe('convergence', () => {
  it('finds the effective size of an autoregression, and chains that have not met', () => {
    const random = new Random(3);
    let value = 0;
    const draws = Float64Array.from({ length: DRAWS }, () => (value = 0.6 * value + random.normal()));
    const { rHat, effectiveSize } = convergenceOf(draws, 4);
    expect(rHat).toBeLessThan(1.01);
    expect(effectiveSize / ((DRAWS * 0.4) / 1.6)).toBeCloseTo(1, 0.7);
    expect(
      convergenceOf(
        draws.map((draw, i) => draw + (i < DRAWS / 4 ? 2 : 0)),
        4,
      ).rHat,
    ).toBeGreaterThan(1.1);
  });
});

/** One history drawn from the model itself, from 1960 to 2030. */
function simulateWorld(random) {
  const errors = (sd) => {
    const shared = random.normal();
    return [0, 1].map(() => sd * (0.7 * shared + Math.sqrt(0.51) * random.normal()));
  };
  const step = (pair, drift, sd) => errors(sd).map((error, s) => pair[s] + drift + error);
  let [life, change, gap, lag] = [
    [76, 71],
    [0.2, 0.2],
    [9, 7],
    [-4, -4],
  ];
  return new Map(
    range(1960, 2030).map((year) => {
      change = errors(0.25).map((error, s) => 0.25 - 0.3 * change[s] + 0.1 * change[1 - s] + error);
      [life, gap, lag] = [
        life.map((value, s) => value + change[s]),
        step(gap, 0.04, 0.12),
        step(lag, 0.02, 0.1),
      ];
      const healthy = life.map((value, s) => value - gap[s]);
      return [year, { life, healthy, country: healthy.map((value, s) => value + lag[s]) }];
    }),
  );
}

describe('the best-performance model', () => {
  it('has 90% intervals that hold about 90% of simulated futures and missing years', () => {
    const hits = { 2001: [], 2030: [] };
    for (const world of range(1, 300)) {
      const truth = simulateWorld(new Random(4, world));
      const series = (name, years) => ({ years, values: years.map((year) => truth.get(year)[name]) });
      const seen = range(1990, 2020).filter((year) => year % 2 === 0);
      const model = {
        life: series('life', range(1960, 2020)),
        healthy: series('healthy', seen),
        country: { name: 'A', ...series('country', seen) },
        persistence: 1,
        priorScale: 1,
      };
      for (const { year, sex, lower, upper } of fitCountry({
        model,
        draws: 400,
        seed: world,
        toYear: 2030,
        level: 0.9,
      }).points) {
        const actual = truth.get(year).country[sex];
        hits[year]?.push(Number(lower <= actual && actual <= upper));
      }
    }
    for (const own of Object.values(hits)) {
      expect(own).toHaveLength(600);
      expect(Math.abs(mean(own) - 0.9)).toBeLessThan(0.045);
    }
  });
});
