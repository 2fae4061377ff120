import { swedishForecast } from '../forecast-specs.ts';
import type { BenchJob } from '../job.ts';

export default {
  title: 'CoDAM on 16 years of synthetic transitions, 500 resamples × 500 paths, from the files',
  ...swedishForecast('transitions', { model: 'codam', resamples: 500, paths: 500 }),
} satisfies BenchJob;
