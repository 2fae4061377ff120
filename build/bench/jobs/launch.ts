import { withPackagedPage } from '../../launch.ts';
import type { BenchJob } from '../job.ts';

export default {
  title: 'Launch the packaged application until its Start screen can be used, and close it',
  async run(folder) {
    const executable = process.env.HALECAST_ELECTRON;
    if (!executable) return 'not run: set HALECAST_ELECTRON to the packaged executable';
    const start = performance.now();
    return withPackagedPage(executable, folder, async (page) => {
      await page.getByRole('button', { name: /Skåne/ }).waitFor();
      return `usable after ${((performance.now() - start) / 1000).toFixed(2)} s`;
    });
  },
} satisfies BenchJob;
