import { swedishForecast } from '../forecast-specs.ts';
import type { BenchJob } from '../job.ts';

export default {
  title: 'CoDAS for Swedish women, 1,000 resamples × 1,000 paths, from the files',
  baseline: ['codas'],
  ...swedishForecast('prevalence', {
    model: 'codas',
    intervals: 'published',
    sampleSize: 400,
    resamples: 1000,
    paths: 1000,
  }),
} satisfies BenchJob;
