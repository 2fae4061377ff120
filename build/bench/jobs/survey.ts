import type { BenchJob } from '../job.ts';
import { largeSurveyJob, surveyFile } from '../large-survey.ts';

export default {
  ...largeSurveyJob(1),
  baseline: (folder) => ['survey', surveyFile(folder)],
} satisfies BenchJob;
