import { LARGE_CODAS, swedishForecastInProject } from '../forecast-specs.ts';
import type { BenchJob } from '../job.ts';

export default {
  title: 'CoDAS for Swedish women, 1,000 resamples × 1,000 paths, in an open project',
  baseline: ['codas'],
  run: swedishForecastInProject(LARGE_CODAS),
} satisfies BenchJob;
