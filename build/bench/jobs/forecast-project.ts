import { swedishForecastInProject } from '../forecast-specs.ts';
import type { BenchJob } from '../job.ts';

export default {
  title: 'The default forecast for Swedish women with its track record, in an open project',
  run: swedishForecastInProject({}),
} satisfies BenchJob;
