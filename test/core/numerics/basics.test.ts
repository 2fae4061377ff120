import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { correlatedNormal } from '../../../core/numerics/correlated-normal.ts';
import { BINS, countInto, emptyHistogram, histogramQuantile } from '../../../core/numerics/histogram.ts';
import { quantile } from '../../../core/numerics/quantile.ts';
import { Random } from '../../../core/numerics/random.ts';
import { drawBinomial, drawGamma, drawMultinomial } from '../../../core/numerics/sampling.ts';
import { signedRankTest } from '../../../core/numerics/signed-rank.ts';
import { mean, sum, variance } from '../../../core/numerics/summary.ts';

const DRAWS = 40_000;

function expectMoments(draw, expectedMean, expectedVariance) {
  const random = new Random(1, expectedMean);
  const draws = Array.from({ length: DRAWS }, () => draw(random));
  expect(Math.abs(mean(draws) - expectedMean)).toBeLessThan(4 * Math.sqrt(expectedVariance / DRAWS));
  expect(variance(draws) / expectedVariance).toBeCloseTo(1, 1);
}

describe('random draws', () => {
  it('repeats a stream of the same name and no other', () => {
    const first = (...name) => new Random(...name).uniform();
    expect(first(1, 'a', 2)).toBe(first(1, 'a', 2));
    expect(new Set([first(1, 'a', 2), first(2, 'a', 2), first(1, 'a', 3), first(1, 'a2')]).size).toBe(4);
  });

  it('has the moments of the normal', () => expectMoments((random) => random.normal(), 0, 1));

  it.each([0.4, 1, 7.5])('has the moments of gamma(%f)', (shape) =>
    expectMoments((random) => drawGamma(random, shape), shape, shape),
  );

  it.each([
    [5, 0.3],
    [400, 0.05],
    [400, 0.7],
    [100_000, 0.4],
  ])('has the moments of binomial(%i, %f)', (size, p) =>
    expectMoments((random) => drawBinomial(random, size, p), size * p, size * p * (1 - p)),
  );

  it('shares out the whole sample, and none of it to an empty cell', () => {
    fc.assert(
      fc.property(fc.nat(2000), fc.array(fc.nat(5), { minLength: 2, maxLength: 6 }), (size, weights) => {
        fc.pre(sum(weights) > 0);
        const counts = drawMultinomial(new Random(size), size, weights);
        expect(sum(counts)).toBe(size);
        expect(counts.filter((count, i) => weights[i] === 0 && count !== 0)).toEqual([]);
      }),
    );
  });

  it('draws with a singular covariance', () => {
    const draw = correlatedNormal(
      [1, 2],
      [
        [4, 2],
        [2, 1],
      ],
    );
    expectMoments((random) => draw(random)[0], 1, 4);
    const [a, b] = draw(new Random(3));
    expect(a - 1).toBeCloseTo(2 * (b - 2), 6);
  });
});

describe('quantile', () => {
  it('equals interpolation in the sorted values', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1 }),
        fc.nat(100),
        (values, percent) => {
          const sorted = [...values].sort((a, b) => a - b);
          const at = ((sorted.length - 1) * percent) / 100;
          const expected =
            sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
          expect(quantile(Float64Array.from(values), percent / 100)).toBeCloseTo(expected, 10);
        },
      ),
    );
  });
});

describe('signed-rank test', () => {
  it("agrees with R's wilcox.test", () => {
    expect(signedRankTest([1.5, -2, 2, 3.5, 4, -0.5, 6, 7, 0, 2]).p).toBeCloseTo(0.0374765764053, 10);
    expect(signedRankTest([1, -2, 3, 4, -5, 6, 7, 8, 9]).exactP).toBeCloseTo(0.07421875, 10);
  });

  it('gives the exact p of all sign patterns, ties included', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -4, max: 4 }), { maxLength: 7 }), (differences) => {
        const { exactP, z } = signedRankTest(differences);
        const patterns = Array.from({ length: 2 ** differences.length }, (_, bits) =>
          differences.map((d, i) => ((bits >> i) & 1 ? d : -d)),
        );
        const asFar = patterns.filter(
          (pattern) => Math.abs(signedRankTest(pattern).z) >= Math.abs(z) - 1e-12,
        );
        expect(exactP).toBeCloseTo(asFar.length / patterns.length, 12);
      }),
      { numRuns: 40 },
    );
  });
});

describe('a histogram', () => {
  const range = { lower: -1, upper: 11 };
  function counted(values) {
    const counts = emptyHistogram();
    countInto(counts, range, Float64Array.from(values));
    return counts;
  }

  it('gives any quantile to within one bin', () => {
    const values = fc.array(fc.double({ min: 0, max: 10, noNaN: true }), { minLength: 1 });
    fc.assert(
      fc.property(values, fc.double({ min: 0, max: 1, noNaN: true }), (own, probability) => {
        const error =
          histogramQuantile(counted(own), range, probability) - quantile(Float64Array.from(own), probability);
        expect(Math.abs(error)).toBeLessThan(12 / BINS);
      }),
    );
  });

  it('counts values beyond its range but places no quantile there, and leaves out what is no number', () => {
    const counts = counted([-5, 3, 50, NaN]);
    expect(sum(counts)).toBe(3);
    expect([0, 0.5, 1].map((p) => histogramQuantile(counts, range, p))).toEqual([
      NaN,
      expect.closeTo(3, 2),
      NaN,
    ]);
  });
});
