import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { multistate } from '../../core/analyses/multistate/definition.ts';
import { fileFromBytes } from '../../core/reading/input-file.ts';
import { readSource } from '../../core/reading/read.ts';
import { noticesOf, reportOf, rowOf, rowsOf } from '../support/analysis.ts';
import { realFile } from '../support/paths.ts';

async function read(path, mapping = {}) {
  const file = fileFromBytes(path.split('/').at(-1), readFileSync(realFile(path)));
  return (await readSource({ files: [path], ...mapping }, [file])).dataset;
}

test("two-year probabilities from the Health and Retirement Study give R's expectancies", async () => {
  const data = { transitions: await read('tidy/hrs-transitions.csv') };
  const report = await reportOf(multistate, data, { radix: { healthy: 0.9, disabled: 0.1 } });
  const cell = { sex: 'female', year: 2006, age: 50 };
  expect(rowOf(report, 'expectancies', { ...cell, start: 'all', indicator: 'healthy' }).estimate).toBeCloseTo(
    26.4084656,
    6,
  );
  expect(
    rowOf(report, 'expectancies', { ...cell, start: 'disabled', indicator: 'disabled' }).estimate,
  ).toBeCloseTo(8.50778309, 6);
});

test.each(['none', 'linear', 'quadratic'])(
  'sparse counts give possible lifespans, and a warning of missed deaths: smoothing %s',
  async (smoothing) => {
    const transitions = await read('multistate/counts.csv.gz', {
      constants: { population: 'Spain' },
      filter: { condition: ['gali'] },
    });
    const report = await reportOf(multistate, { transitions }, { smoothing, resamples: 100 });
    const rows = rowsOf(report, 'summary', { age: 50, start: 'all', indicator: 'le' });
    expect(rows).toHaveLength(6);
    for (const { lower, upper } of rows) {
      expect(lower).toBeGreaterThan(30);
      expect(upper).toBeLessThan(47);
    }
    expect(noticesOf(report)).toContain('Panels often miss deaths');
  },
);
