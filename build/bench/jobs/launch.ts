import { withPackagedPage } from '../../launch.ts';
import type { BenchJob } from '../job.ts';

export default {
  title: 'Launch the packaged application until its Start screen can be used',
  async run(folder) {
    const executable = process.env.HALECAST_ELECTRON;
    if (!executable) return { remark: 'not run: set HALECAST_ELECTRON to the packaged executable' };
    const start = performance.now();
    return withPackagedPage(executable, folder, async (page) => {
      await page.getByRole('button', { name: /Skåne/ }).waitFor();
      return { seconds: (performance.now() - start) / 1000 };
    });
  },
} satisfies BenchJob;
