import { halecast, sharedPath, type BenchJob } from '../job.ts';

export default {
  title: 'Back-test of three models on 30 European series from three origins',
  async run() {
    await halecast('run', sharedPath('cases/skill-europe/spec.json'), '--table', 'overall-accuracy');
  },
} satisfies BenchJob;
