import { createReadStream, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { surveyPrevalence } from '../../core/series/survey.ts';
import { rowsAt } from '../../core/dataset/dataset.ts';
import { inspectSource } from '../../core/reading/inspect.ts';
import { readSource } from '../../core/reading/read.ts';
import { sum } from '../../core/numerics/summary.ts';

// The expected counts, shares and standard errors are from R's foreign and survey packages.
const FOLDER = resolve(import.meta.dirname, '../../../shared/data/nhanes');
const ENDINGS = ['csv', 'sav', 'xpt.gz'];
const namesFor = (ending) => [`PFQ_H.${ending}`, `DEMO_H.${ending}`];
const fileNamed = (name) => ({
  name,
  size: statSync(join(FOLDER, name)).size,
  open: () => createReadStream(join(FOLDER, name)),
});

/** The share in the first state among women of 60 and over, and its standard error. */
function olderWomen(dataset, states, first, last) {
  const key = { population: 'United States', sex: 'female', period: { first, last } };
  const { shares, covariance } = surveyPrevalence(dataset, key, states, { ageGroups: [60] }, () => {});
  return [shares[0][0], Math.sqrt(covariance[0][0])];
}

test('every NHANES file is read below', () => {
  expect(readdirSync(FOLDER).sort()).toEqual([...ENDINGS.flatMap(namesFor), 'nhanes2.dta'].sort());
});

test.each(ENDINGS)('NHANES 2013-2014 as %s', async (ending) => {
  const files = namesFor(ending);
  const { datasets } = await inspectSource(files, files.map(fileNamed));
  expect(datasets.map(({ kind, recognised }) => [kind, recognised])).toEqual([['survey', 'NHANES']]);
  const { variables, source: recognised } = datasets[0].microdata;
  const unable = variables.find(({ name }) => name === 'PFQ049');
  expect(unable.values.slice(0, 4).map(({ value, count }) => [value, count])).toEqual([
    ['1', 868],
    ['2', 4898],
    ['7', 1],
    ['9', 2],
  ]);
  expect(unable.label).toBe(ending === 'csv' ? '' : 'Limitations keeping you from working');

  const states = [
    { state: 'limited', when: { PFQ049: [1] } },
    { state: 'limited', when: { PFQ051: [1] } },
    { state: 'free', when: { PFQ049: [2], PFQ051: [2] } },
  ];
  const source = { ...recognised, constants: { ...recognised.constants, year: 2014 }, states };
  const inspection = await inspectSource(source, files.map(fileNamed));
  expect(inspection.datasets[0].microdata.rules).toEqual({ counts: [868, 448, 4449], unmatched: 4410 });
  const { dataset } = await readSource(source, files.map(fileNamed));
  expect(dataset.length).toBe(10175);
  expect(rowsAt(dataset, [0])[0]).toMatchObject({
    sex: 'male',
    age: 69,
    weight: expect.closeTo(13281.237386, 6),
    stratum: '112',
    cluster: '1',
  });
  expect(sum(dataset.columns.weight.values)).toBeCloseTo(311204215.995, 2);
  expect(olderWomen(dataset, ['free', 'limited'], 2014, 2014)).toEqual(
    [0.6793034593771, 0.0216445560849].map((value) => expect.closeTo(value, 10)),
  );
});

test('NHANES II from Stata, where "weight" is in kilograms', async () => {
  const states = [
    { state: 'good', when: { hlthstat: [1, 2, 3] } },
    { state: 'poor', when: { hlthstat: [4, 5] } },
  ];
  const source = {
    files: ['nhanes2.dta'],
    constants: { population: 'USA', year: '1976-1980' },
    columns: { value: 'height' },
    states,
  };
  const { dataset } = await readSource(source, [fileNamed('nhanes2.dta')]);
  expect(rowsAt(dataset, [0, 10350])).toMatchObject([
    { sex: 'male', age: 54, state: 'good', weight: 8995, stratum: '1', cluster: '1' },
    { sex: 'male', age: 31, state: 'good', weight: 12710, stratum: '32', cluster: '2' },
  ]);
  expect(sum(dataset.columns.weight.values)).toBe(117157513);
  expect(dataset.columns.state.codes.filter((code) => code < 0)).toHaveLength(16);
  expect(olderWomen(dataset, ['good', 'poor'], 1976, 1980)).toEqual(
    [0.6434896810838, 0.0139964185901].map((value) => expect.closeTo(value, 10)),
  );
});
