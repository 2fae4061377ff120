import Papa from 'papaparse';
import { halecast, sharedPath, type BenchJob } from '../job.ts';

export default {
  title: 'Best-performance model for Spain, 5,000 draws, from the files',
  baseline: ['bayes'],
  async run() {
    const table = await halecast(
      'run',
      sharedPath('cases/bayes-jags-spain/spec.json'),
      '--table',
      'diagnostics',
    );
    const rows = Papa.parse<{ effectiveSize: string }>(table.trim(), { header: true }).data;
    return { effectiveSize: Math.round(Math.min(...rows.map((row) => Number(row.effectiveSize)))) };
  },
} satisfies BenchJob;
