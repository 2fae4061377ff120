import { describe, expect, it } from 'vitest';
import { sullivan } from '../../../core/analyses/sullivan/definition.ts';
import { daly } from '../../../core/analyses/variation/daly.ts';
import { lifetimeMomentsAnalysis as lifetimeMoments } from '../../../core/analyses/variation/lifetime-moments.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { Random } from '../../../core/numerics/random.ts';
import { drawGamma } from '../../../core/numerics/sampling.ts';
import { mean, variance } from '../../../core/numerics/summary.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../../support/analysis.ts';
import {
  gompertz,
  gompertzRows,
  KEY,
  mortality,
  prevalence,
  rowsFrom,
  shareRows,
} from '../../support/synthetic.ts';

const PEOPLE = 60_000;
const LIFE = mortality(gompertzRows({ from: 70, open: 90 }));
const HEALTH = prevalence(shareRows([70, 80], { healthy: [0.7, 0.4], limited: [0.3, 0.6] }));
const healthyShare = (age) => (age < 80 ? 0.7 : 0.4);

/** One person's total, year by year until death. */
function live(random, from, earn, level = 1) {
  for (let age = from, total = 0; ; age = Math.min(90, age + 1)) {
    const rate = gompertz(age, level);
    const dies = random.uniform() < rate / (1 + rate / 2);
    total += earn(age, dies);
    if (dies) return total;
  }
}

function expectLikeSimulation(row, earn) {
  const random = new Random(7);
  const totals = Array.from({ length: PEOPLE }, () =>
    live(random, 70, (age, dies) => earn(random, age, dies)),
  );
  const [average, sd] = [mean(totals), Math.sqrt(variance(totals))];
  expect(Math.abs(row.mean - average)).toBeLessThan((4 * sd) / Math.sqrt(PEOPLE));
  expect(Math.abs(row.sd / sd - 1)).toBeLessThan(0.02);
  expect(Math.abs(row.skewness - mean(totals.map((total) => ((total - average) / sd) ** 3)))).toBeLessThan(
    0.1,
  );
}

const at70 = (report, indicator) => rowOf(report, 'moments', { age: 70, indicator });

describe('lifetime moments', () => {
  it.each([
    ['bernoulli', 'half', (random, age, dies) => (random.uniform() < healthyShare(age)) * (dies ? 0.5 : 1)],
    ['fixed', 'none', (_, age, dies) => (dies ? 0 : healthyShare(age))],
    ['bernoulli', 'full', (random, age) => Number(random.uniform() < healthyShare(age))],
  ])(
    'agrees with simulated people for %s rewards and %s of the last year',
    async (reward, yearOfDeath, earn) => {
      const report = await reportOf(
        lifetimeMoments,
        { mortality: LIFE, prevalence: HEALTH },
        { reward, yearOfDeath },
      );
      expectLikeSimulation(at70(report, 'healthy'), earn);
    },
  );

  it('agrees with simulated people for a skewed measure', async () => {
    const measure = datasetFromRows('measure', rowsFrom({ age: ['70+'], mean: 4, sd: 2, skewness: 1 }));
    const report = await reportOf(lifetimeMoments, { mortality: LIFE, measure });
    expectLikeSimulation(
      at70(report, 'measure'),
      (random, _, dies) => drawGamma(random, 4) * (dies ? 0.5 : 1),
    );
  });

  it("has Sullivan's mean at every age, from birth", async () => {
    const data = {
      mortality: mortality(gompertzRows({ level: 3 })),
      prevalence: prevalence(shareRows([0, 60], { healthy: [0.9, 0.5] })),
    };
    const expected = rowsOf(await reportOf(sullivan, data), 'expectancies', { indicator: 'healthy' });
    const rows = rowsOf(await reportOf(lifetimeMoments, data), 'moments', { indicator: 'healthy' });
    expect(rows.map((row) => row.mean)).toEqual(expected.map((row) => expect.closeTo(row.estimate, 9)));
  });

  it('gives the geometric distribution in the open age, and says what the spread is not', async () => {
    const report = await reportOf(
      lifetimeMoments,
      { mortality: mortality(rowsFrom({ age: ['70+'], mx: 0.5 })) },
      { yearOfDeath: 'full' },
    );
    expect(at70(report, 'le')).toMatchObject({
      mean: expect.closeTo(2.5, 10),
      sd: expect.closeTo(Math.sqrt(0.6) / 0.4, 10),
      skewness: expect.closeTo(1.6 / Math.sqrt(0.6), 10),
    });
    expect(noticesOf(report)).toMatch(/not a standard error[^]*drawn independently/);
  });

  it('splits a wide group and keeps its survival', async () => {
    const data = { mortality: mortality(rowsFrom({ age: ['70-74', '75+'], mx: [0.04, 0.1] })) };
    const report = await reportOf(lifetimeMoments, data, { yearOfDeath: 'full' });
    const yearly = (1 - 0.2 / 1.1) ** 0.2;
    expect(at70(report, 'le').mean).toBeCloseTo((1 - yearly ** 5) / (1 - yearly) + yearly ** 5 * 10.5, 10);
  });

  it('leaves cv and skewness empty for a state that nobody is in', async () => {
    const report = await reportOf(lifetimeMoments, {
      mortality: LIFE,
      prevalence: prevalence(shareRows([70], { healthy: 1, limited: 0 })),
    });
    expect(at70(report, 'limited')).toMatchObject({ mean: 0, sd: 0, cv: null, skewness: null });
  });

  it("takes a measure from a survey's answers as from their moments", async () => {
    const answers = Array.from({ length: 60 }, (_, i) => ({
      ...KEY,
      age: 70 + (i % 20),
      value: i % 2 ? 20 : 30,
      weight: 1,
    }));
    const fromSurvey = await reportOf(
      lifetimeMoments,
      { mortality: LIFE, survey: datasetFromRows('survey', answers) },
      { ageGroups: [70] },
    );
    expect(at70(fromSurvey, 'measure').mean).toBeCloseTo(25 * at70(fromSurvey, 'le').mean, 9);
  });

  it('names a negative sd', async () => {
    const measure = datasetFromRows('measure', rowsFrom({ age: ['70+'], mean: 4, sd: -2 }));
    await expect(reportOf(lifetimeMoments, { mortality: LIFE, measure })).rejects.toThrow(
      /sd at age 70\+ is -2/,
    );
  });
});

describe('DALYs', () => {
  const burden = (weight = 0.3) =>
    datasetFromRows(
      'burden',
      rowsFrom({ age: ['70+'], cause: 'stroke', deathShare: 0.4, prevalence: 0.2, weight }),
    );
  const standardRows = (key) => gompertzRows({ from: 60, open: 90, level: 0.5, population: 'Ideal', ...key });

  it('agrees with simulated people, against a standard that the selection does not filter', async () => {
    const data = {
      mortality: LIFE,
      burden: burden(),
      standard: mortality(standardRows(), standardRows({ sex: 'male', level: 9 })),
    };
    const report = await reportOf(daly, data, {}, { populations: ['Testland'] });
    expectLikeSimulation(at70(report, 'daly'), (random, age, dies) => {
      if (!dies) return 0.3 * (random.uniform() < 0.2);
      return random.uniform() < 0.4 ? live(random, age, (_, last) => (last ? 0.5 : 1), 0.5) : 0;
    });
    expect(at70(report, 'yll').mean + at70(report, 'yld').mean).toBeCloseTo(at70(report, 'daly').mean, 12);
  });

  it('names a weight outside 0 to 1', async () => {
    await expect(reportOf(daly, { mortality: LIFE, burden: burden(1.4) })).rejects.toThrow(
      /weight at age 70\+ is 1.4/,
    );
  });

  it('asks which population of the standard to use', async () => {
    const data = {
      mortality: LIFE,
      burden: burden(),
      standard: mortality(standardRows(), standardRows({ population: 'Other' })),
    };
    await expect(reportOf(daly, data)).rejects.toThrow(/standardPopulation.*Ideal and Other/);
    expect(noticesOf(await reportOf(daly, data, { standardPopulation: 'Other' }))).toContain(
      'life table of Other',
    );
  });
});
