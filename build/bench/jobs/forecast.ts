import { swedishForecast } from '../forecast-specs.ts';
import type { BenchJob } from '../job.ts';

export default {
  title: 'The default forecast for Swedish women with its track record, from the files',
  ...swedishForecast('prevalence', {}),
} satisfies BenchJob;
