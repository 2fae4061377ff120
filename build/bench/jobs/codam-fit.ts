import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { range } from '../../../core/basics/collections.ts';
import { emptyValues, offsetOf } from '../../../core/demography/multistate/layout.ts';
import { normalise } from '../../../core/demography/multistate/probabilities.ts';
import { fitTransitions, logRatioRows } from '../../../core/forecast/codam/fit.ts';
import { sharedPath, type BenchJob } from '../job.ts';

const FITS = 200;
const YEARS = range(2004, 2019);
const STATES = ['none', 'some', 'severe'];
const LAYOUT = { firstAge: 50, step: 1, ages: 30, states: 3, destinations: 3 };

/** Prints the milliseconds of one fit, after one that loads the packages. */
const R_FIT = `
source("methods.R"); x <- read.csv("../data/synthetic/transitions.csv")
k <- xtabs(count ~ year + to + age + from, x); k[k == 0] <- 0.5
q <- sweep(k, c(1, 3, 4), apply(k, c(1, 3, 4), sum), "/"); invisible(codam(q, 11))
cat(round(200 * system.time(for (i in 1:5) codam(q, 11))[["elapsed"]]), "ms")`;

function timeInR(): string {
  try {
    return execFileSync('Rscript', ['-e', R_FIT], {
      cwd: sharedPath('reference'),
      encoding: 'utf8',
      stdio: 'pipe',
    });
  } catch {
    return 'not run';
  }
}

export default {
  title: `${FITS} CoDAM fits of the synthetic transitions`,
  prepare: (folder) => writeFileSync(join(folder, 'r.txt'), timeInR()),
  async run(folder) {
    const text = readFileSync(sharedPath('data/synthetic/transitions.csv'), 'utf8');
    const counts = YEARS.map(() => emptyValues(LAYOUT));
    for (const { year, age, from, to, count } of Papa.parse<Record<string, string>>(text.trim(), {
      header: true,
    }).data) {
      const at = offsetOf(LAYOUT, Number(age) - LAYOUT.firstAge, STATES.indexOf(from)) + STATES.indexOf(to);
      counts[Number(year) - YEARS[0]][at] = Number(count);
    }
    const probabilities = counts.map((own) =>
      normalise(
        own.map((count) => count || 0.5),
        LAYOUT,
      ),
    );
    const start = performance.now();
    for (let i = 0; i < FITS; i++)
      fitTransitions(YEARS, logRatioRows(probabilities, LAYOUT, YEARS, []), LAYOUT, 3, {
        indexModel: 'arima110',
        jumpOff: 'fitted',
      });
    return {
      remark: `one fit: ${((performance.now() - start) / FITS).toFixed(1)} ms; in R: ${readFileSync(join(folder, 'r.txt'), 'utf8')}`,
    };
  },
} satisfies BenchJob;
