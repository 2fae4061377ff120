import { z } from 'zod';
import { countryModels, recordModel } from '../../../core/forecast/best-performance/models.ts';
import { modelOptions } from '../../../core/analyses/best-performance/options.ts';
import { loadPublished } from '../../../core/series/published-expectancies.ts';
import { rankRecords } from '../../../core/forecast/best-performance/records.ts';
import { inlineRuntime } from '../../../core/analyses/run.ts';
import type { Dataset } from '../../../core/dataset/dataset.ts';
import { summarise } from '../../../core/forecast/best-performance/fit.ts';
import { chainRequests, joinChains, runChain } from '../../../core/forecast/best-performance/gibbs.ts';
import { Notices } from '../../../core/basics/notices.ts';
import { diskFile } from '../../../project/files.ts';
import { readFromDisk } from '../../../project/jobs/reading.ts';
import { sharedPath, type BenchJob } from '../job.ts';

async function read(path: string): Promise<Dataset<'expectancy'>> {
  const from = { source: { files: [path] }, files: [diskFile(sharedPath(path))] };
  return (await readFromDisk(from, inlineRuntime())).dataset as Dataset<'expectancy'>;
}

export default {
  title: 'Best-performance model for Spain, 5,000 draws: sampling, forecasts and diagnostics on one core',
  baseline: ['bayes'],
  async run() {
    const data = {
      life: await read('data/tidy/hmd-life-expectancy.csv'),
      healthy: await read('data/who/HALElifeExpectancyAtBirth.csv'),
    };
    const [options, notices] = [z.object(modelOptions).parse({}), new Notices()];
    const published = loadPublished({ data, select: {}, options, notices });
    const record = recordModel(rankRecords(published, notices), options, notices);
    const [model] = countryModels(record, published.hale, ['Spain'], notices);
    const request = { ...options, model, toYear: 2050 };

    const start = performance.now();
    const { diagnoses } = summarise(request, joinChains(chainRequests(request).map(runChain)), true);
    return {
      seconds: (performance.now() - start) / 1000,
      effectiveSize: Math.round(Math.min(...diagnoses.map(({ effectiveSize }) => effectiveSize))),
    };
  },
} satisfies BenchJob;
