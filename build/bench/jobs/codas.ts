import { LARGE_CODAS, swedishForecast } from '../forecast-specs.ts';
import type { BenchJob } from '../job.ts';

export default {
  title: 'CoDAS for Swedish women, 1,000 resamples × 1,000 paths, from the files',
  baseline: ['codas'],
  ...swedishForecast('prevalence', LARGE_CODAS),
} satisfies BenchJob;
