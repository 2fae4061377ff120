import { describe, expect, it } from 'vitest';
import { THREE_STATES, trueCohort, TWO_STATES } from '../../../build/coverage/ageing.ts';
import { outlineOf } from '../../../core/analyses/checks/outline.ts';
import { problemsOf } from '../../../core/analyses/checks/check.ts';
import { multistate } from '../../../core/analyses/multistate/definition.ts';
import { panel } from '../../../core/analyses/panel/definition.ts';
import { inlineRuntime, resolveOptions, runAnalysis } from '../../../core/analyses/run.ts';
import { range } from '../../../core/basics/collections.ts';
import { spell } from '../../../core/basics/spelling.ts';
import { datasetFromRows } from '../../../core/dataset/dataset.ts';
import { Random } from '../../../core/numerics/random.ts';
import { panelSpacing } from '../../../core/panel/spacing.ts';
import { givenStates } from '../../../core/series/states.ts';
import { reportOf, rowOf, rowsOf } from '../../support/analysis.ts';
import { ageingSurvey, panelRows, rowsFrom } from '../../support/panel.ts';

const ROWS = panelRows(1500);
const JOINT = { covariates: ['sex', 'education'], fromAge: 60 };
const run = (rows, options = JOINT, select = {}, data = {}) =>
  reportOf(panel, { survey: ageingSurvey(rows), ...data }, options, select);
const warningsOf = ({ notices }) => notices.filter(({ level }) => level !== 'info').map(({ code }) => code);
const at60 = (report, where) =>
  rowOf(report, 'expectancies', {
    sex: 'female',
    group: 'all',
    age: 60,
    start: 'all',
    indicator: 'le',
    ...where,
  });
const report = await run(ROWS);

const rateAt = (age) => 0.006 * Math.exp(0.1 * (age - 60));
const mortality = datasetFromRows(
  'mortality',
  ['female', 'male'].flatMap((sex) =>
    range(10, 18).map((group) => ({
      population: 'Synthetica',
      sex,
      year: 2012,
      age: group < 18 ? `${5 * group}-${5 * group + 4}` : '90+',
      mx: rateAt(5 * group + 2),
    })),
  ),
);

function expectSameFigures(found, expected, digits = 4) {
  for (const id of ['coefficients', 'expectancies', 'survival'])
    rowsOf(found, id).forEach((row, i, { length }) => {
      const { rows, columns } = expected.tables.find((table) => table.id === id);
      if (length !== rows.length) throw new Error(`${id} has other rows`);
      columns.forEach(({ name }, c) => {
        if (row[name] !== rows[i][c]) expect(row[name], `${id} ${name}`).toBeCloseTo(rows[i][c], digits);
      });
    });
}

describe('on a panel with known rates', () => {
  it('finds them within their errors, and has no warning', () => {
    const truth = TWO_STATES.moves.flatMap(([, , line]) => line);
    const scores = rowsOf(report, 'coefficients').map(({ estimate, se }, i) => (estimate - truth[i]) / se);
    expect(scores).toHaveLength(16);
    expect(Math.max(...scores.map(Math.abs))).toBeLessThan(3);
    const { estimate, se } = at60(report, { sex: 'male', group: 'low', indicator: 'healthy' });
    expect(Math.abs(estimate - trueCohort(TWO_STATES, { male: 1, low: 1 }, 60, 60).years[0])).toBeLessThan(
      3 * se,
    );
    expect(warningsOf(report)).toEqual([]);
  });

  it('the states add up to life, the groups mix to all, and a difference is of its two sides', () => {
    const years = (where) => at60(report, where).estimate;
    expect(years({ indicator: 'healthy' }) + years({ indicator: 'ill' })).toBeCloseTo(years(), 10);
    const firsts = ROWS.filter(({ wave, sex }) => wave === 1 && sex === 'female');
    const weightOf = (rows) => rows.reduce((total, { weight }) => total + weight, 0);
    const low = weightOf(firsts.filter(({ education }) => education === 'low')) / weightOf(firsts);
    expect(low * years({ group: 'low' }) + (1 - low) * years({ group: 'high' })).toBeCloseTo(years(), 10);
    const gap = (where) => rowOf(report, 'differences', { age: 60, indicator: 'le', ...where }).estimate;
    expect(gap({ sex: 'female', versus: 'high' })).toBeCloseTo(
      years({ group: 'low' }) - years({ group: 'high' }),
      10,
    );
    expect(gap({ group: 'all', versus: 'female' })).toBeCloseTo(years({ sex: 'male' }) - years(), 10);
    expect(rowsOf(report, 'expectancies', { group: 'all', start: 'ill' })).toEqual([]);
  });

  it('shuffling the rows changes nothing', async () => {
    const random = new Random(2);
    const shuffled = ROWS.map((row) => [random.uniform(), row]).sort(([a], [b]) => a - b);
    expectSameFigures(await run(shuffled.map(([, row]) => row)), report);
  });

  it('nor does the scale of the weights', async () => {
    expectSameFigures(await run(ROWS.map((row) => ({ ...row, weight: 1000 * row.weight }))), report);
  });

  it('a copy of each person in their own cluster adds nothing to the precision, except by the model alone', async () => {
    const twice = await run([...ROWS, ...ROWS.map((row) => ({ ...row, person: `${row.person} again` }))]);
    const [one, two] = [report, twice].map((own) => rowsOf(own, 'coefficients')[0]);
    expect(two.se / one.se).toBeCloseTo(1, 3);
    expect(two.modelSe / one.modelSe).toBeCloseTo(Math.SQRT1_2, 3);
  });

  it('fits the sexes apart unless told, and follows the selection', async () => {
    const apart = await run(ROWS, { fromAge: 60 });
    expect(rowsOf(apart, 'fit').map(({ sex }) => sex)).toEqual(['female', 'male', 'total']);
    const men = await run(ROWS, JOINT, { sexes: ['male'] });
    expect(rowsOf(men, 'expectancies')).toEqual(rowsOf(report, 'expectancies', { sex: 'male' }));
    expect(rowsOf(men, 'differences')).toEqual(rowsOf(report, 'differences', { sex: 'male' }));
  });

  it('starts from a given radix, and stops at a given age', async () => {
    const own = await run(ROWS, { ...JOINT, radix: { healthy: 0, ill: 1 }, toAge: 61 });
    expect(at60(own, { group: 'low' }).estimate).toBe(at60(own, { group: 'low', start: 'ill' }).estimate);
    expect(at60(own).estimate).toBeGreaterThan(0.95);
    expect(at60(own).estimate).toBeLessThan(1);
  });

  it('does not miss both sexes together where the life tables are of women and men, unless they are asked for', async () => {
    const options = { fromAge: 60, calibrateTo: 2012 };
    expect(warningsOf(await run(ROWS, options, {}, { mortality }))).not.toContain('series-failed');
    const asked = await run(ROWS, options, { sexes: ['female', 'total'] }, { mortality });
    expect(warningsOf(asked)).toContain('series-failed');
  });

  it('survives as the life table does once it is calibrated, and life expectancy then has no error', async () => {
    const own = await run(ROWS, { ...JOINT, calibrateTo: 2012 }, {}, { mortality });
    const fitted = rowsOf(own, 'survival', { sex: 'male' }).map((row) => row.fitted);
    for (const age of [60, 64, 77, 103])
      expect(-Math.log(fitted[age - 59] / fitted[age - 60])).toBeCloseTo(
        rateAt(Math.min(92, age - (age % 5) + 2)),
        8,
      );
    expect(at60(own).se).toBeLessThan(at60(report).se / 100);
    expect(at60(own, { group: 'low' }).se).toBeGreaterThan(0.1);
    expect(own.headline).toMatch(/matched to the life table of 2012/);
  });

  it('warns of ages that nobody is followed at, and marks them', async () => {
    const young = await run(ROWS, { ...JOINT, fromAge: 40 });
    expect(young.notices.find(({ code }) => code === 'beyond-observed').remedy.options).toEqual({
      fromAge: 56,
    });
    expect([40, 60, 115].map((age) => at60(young, { age }).reliability)).toEqual([
      'unreliable',
      null,
      'unreliable',
    ]);
  });

  it('warns where deaths are traced for longer than survivors', async () => {
    expect(warningsOf(await run(ROWS.filter(({ wave, state }) => wave < 3 || state === 'dead')))).toContain(
      'deaths-traced-longer',
    );
  });

  it('counts who is left out, and names nobody', async () => {
    const spoilt = ROWS.map((row) => ({
      ...row,
      person: `secret-${row.person}`,
      weight: row.person <= 3 ? 0 : row.weight,
      education: row.person === 4 ? '' : row.education,
    }));
    const own = await run(spoilt);
    expect(rowOf(own, 'fit', {}).people).toBe(1496);
    expect(JSON.stringify(own)).toMatch(
      /3 people are left out for want of a weight.*1 person is left out for want of a value/,
    );
    expect(JSON.stringify(own)).not.toMatch(/secret/);
  });

  it('reports progress, and stops when that throws', async () => {
    const seen = [];
    const runtime = inlineRuntime((fraction) => {
      if (seen.push(fraction) === 3) throw new Error('cancelled');
    });
    await expect(runAnalysis(panel, { data: { survey: ageingSurvey(ROWS) } }, runtime)).rejects.toThrow(
      'cancelled',
    );
    expect(seen[0] > 0 && seen[0] < seen[1] && seen[1] < seen[2]).toBe(true);
  });
});

it('with one state and exact deaths, fits the Poisson rate and the Kaplan-Meier curve', async () => {
  const histories = [
    '70 well, 70.5 dead',
    '70 well, 71.5 dead',
    '70 well, 72 well',
    '70.75 well, 72 well',
    '71 well, 71.25 dead',
  ];
  const own = await run(rowsFrom(histories), { exactDeaths: true, toAge: 72 });
  const [level, slope] = rowsOf(own, 'coefficients').map(({ estimate }) => estimate);
  // Deaths over years lived, at 70 and at 71.
  expect(Math.exp(level + 0.5 * slope)).toBeCloseTo(1 / 2.75, 3);
  expect(Math.exp(level + 1.5 * slope)).toBeCloseTo(2 / 2.75, 3);
  const [, first, second] = rowsOf(own, 'survival').map(({ observed }) => observed);
  expect(first).toBeCloseTo(2 / 3, 12);
  expect(second).toBeCloseTo((2 / 3) * (3 / 4) * (2 / 3), 12);
});

describe('the finding', async () => {
  const { report: stored, options } = await runAnalysis(panel, {
    data: { survey: ageingSurvey(ROWS) },
    options: JOINT,
  });
  const finding = (picks) => spell(panel.finding({ ...stored, options }, picks));

  it('gives both sexes, and the gap between the groups', () => {
    expect(finding({ age: 60 })).toContain(
      `${at60(report, { indicator: 'healthy' }).estimate.toFixed(1)} years`,
    );
    expect(finding({})).toMatch(
      /for women and .* for men\. For women, it was lower with education "low" than with education "high"/,
    );
  });

  it('follows each filter', () => {
    const picks = { sex: 'male', age: 70, group: 'low', start: 'ill', indicator: 'le' };
    expect(finding(picks)).toMatch(
      /life expectancy at age 70 of those with education "low" who are then in the state "ill"/,
    );
    expect(finding(picks)).toContain(`${at60(report, picks).estimate.toFixed(1)} years`);
    expect(finding({ sex: 'male' })).not.toMatch(/women/);
    expect(finding({ start: 'ill' })).toMatch(/given for each group/);
  });

  it('names no direction that chance explains, and none beyond the ages observed', async () => {
    const arbitrary = ROWS.map((row) => ({ ...row, education: row.person % 2 ? 'odd' : 'even' }));
    expect((await run(arbitrary)).headline).toMatch(
      /no clear difference between education "odd" and education "even"/,
    );
    expect(finding({ age: 115 })).toMatch(/are unreliable\.$/);
  });
});

describe('what cannot be fitted', () => {
  const neverRecovering = (rows, isOne) => {
    const fallen = new Set();
    return rows.map((row) => {
      if (row.state === 'ill' && isOne(row)) fallen.add(row.person);
      return fallen.has(row.person) && row.state === 'healthy' ? { ...row, state: 'ill' } : row;
    });
  };

  it('names the move and the term', async () => {
    await expect(run(neverRecovering(ROWS, ({ education }) => education === 'low'))).rejects.toThrow(
      /term "education=low" of the move from "ill" to "healthy".*fewer covariates.*mergeStates/,
    );
  });

  it('leaves the other fits, and offers a remedy that works', async () => {
    const rows = neverRecovering(ROWS, ({ education, sex }) => education === 'low' && sex === 'male');
    const own = await run(rows, { covariates: ['education'] });
    expect(rowsOf(own, 'fit').map(({ sex }) => sex)).toEqual(['female', 'total']);
    const { options } = own.notices.find(({ code }) => code === 'fit-failed').remedy;
    expect(rowsOf(await run(rows, options), 'fit')).toHaveLength(3);
  });

  it('merges states, and takes listed moves', async () => {
    const rows = panelRows(800, { world: THREE_STATES });
    const own = await run(
      rows,
      {
        mergeStates: { limited: ['some', 'severe'] },
        moves: { none: ['limited', 'dead'], limited: ['none'] },
      },
      { sexes: ['total'] },
    );
    expect(rowsOf(own, 'coefficients', { term: 'age' }).map(({ from, to }) => `${from} ${to}`)).toEqual([
      'none limited',
      'none dead',
      'limited none',
      'limited dead',
    ]);
  });

  it.each([
    [/select.years: a panel is fitted on all its years/, ROWS, {}, { years: { from: 2010 } }],
    [/does not say whose each record is/, ROWS.map(({ person, ...row }) => row), {}],
    [/holds no deaths/, ROWS.filter(({ state }) => state !== 'dead'), {}],
    [/person "\d+" goes from "ill" to "healthy"/, ROWS, { moves: { healthy: ['ill'] } }],
    [/no state "il"/, ROWS, { moves: { healthy: ['il'] } }],
    [/"educatoin" is neither sex nor.*"education"/, ROWS, { covariates: ['educatoin'] }],
    [/alone has 1,500 values/, ROWS.map((row) => ({ ...row, education: row.person })), JOINT],
    [/no mortality data to match/, ROWS, { calibrateTo: 2012 }],
    [/start at age 80 and end at 70/, ROWS, { fromAge: 80, toAge: 70 }],
    [/neither women nor men apart\. Select them/, ROWS, JOINT, { sexes: ['total'] }],
  ])('says %s', async (message, rows, options, select) => {
    await expect(run(rows, options, select)).rejects.toThrow(message);
  });

  it.each([
    [{}, []],
    [{ calibrateTo: 2012, fromAge: 62, toAge: 97 }, []],
    [{ calibrateTo: 1999 }, ['calibrateTo']],
    [{ covariates: ['income'], moves: { ill: ['ill'] }, fromAge: 30 }, ['covariates', 'moves', 'fromAge']],
    [{ stateOrder: ['healthy', 'ill'], radix: { healthy: 0.5, ill: 0.1 } }, ['radix']],
  ])('is found before the run: %j', (options, expected) => {
    const outline = outlineOf({ survey: ageingSurvey(ROWS), mortality }, {});
    const problems = problemsOf(panel, { options: resolveOptions(panel, options), outline });
    expect(problems.map(({ option }) => option)).toEqual(expected);
  });
});

describe('the way in', () => {
  const even = ROWS.map((row) => ({
    ...row,
    year: 2006 + 2 * row.wave,
    age: 55 + (row.person % 30) + 2 * row.wave,
    deathAge: undefined,
  }));

  it('goes by the spacing of the waves', () => {
    expect(panelSpacing(ageingSurvey(ROWS))).toMatchObject({ suits: 'panel' });
    expect(panelSpacing(ageingSurvey(even))).toMatchObject({ suits: 'multistate', step: 2 });
    expect(panelSpacing(ageingSurvey(ROWS.filter(({ state }) => state !== 'dead'))).suits).toBeUndefined();
    expect(panelSpacing(ageingSurvey(ROWS.filter(({ wave }) => wave === 1)))).toBeUndefined();
  });

  it('leads from the multistate life table, by its error or by a warning', async () => {
    const multi = (rows) =>
      reportOf(
        multistate,
        { survey: ageingSurvey(rows) },
        { resamples: 20, poolYears: 1, smoothing: 'linear', fromAge: 62 },
        { sexes: ['total'], years: { to: 2008 } },
      );
    const years = [0, 2008, 2010, 2013, 2015, 2017];
    await expect(multi(even.map((row) => ({ ...row, year: years[row.wave] })))).rejects.toThrow(
      /uneven distances.*Panel with uneven waves/,
    );
    expect(warningsOf(await multi(ROWS.map((row, i) => ({ ...row, year: even[i].year }))))).toContain(
      'uneven-waves',
    );
    expect(warningsOf(await multi(even))).not.toContain('uneven-waves');
  });

  it('and to other analyses, being alive is no health state', () => {
    expect(ROWS.some(({ state }) => state === 'alive')).toBe(true);
    expect(givenStates(ageingSurvey(ROWS)).sort()).toEqual(['healthy', 'ill']);
  });
});
