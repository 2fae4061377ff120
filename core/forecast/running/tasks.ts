import { attempt, type Outcome } from '../../errors.ts';
import { centralInterval, type Interval } from '../../numerics/quantile.ts';
import { Notices, type Remark } from '../../report/notices.ts';
import type { FitRequest, ForecastYear, Parameters } from '../model.ts';
import { findModel } from '../models.ts';
import { notifyAbout } from './prepare.ts';
import { allDraws, cutOffsFrom, outputCount, tailDraws, type Resamples, type Tails } from './draws.ts';

/** One model on one series, as plain data. */
export interface Job {
  model: string;
  request: FitRequest;
  pool: unknown;
  /** Leaves out intervals that would have to be simulated. */
  centralOnly?: boolean;
}

export interface JobResult {
  path: ForecastYear[];
  parameters: Parameters[];
  /** By forecast year, reported age, then indicator, in one list. */
  intervals: Interval[];
  /** The simulation is large: `intervals` are only cut-offs, from its first resamples, for `tailsTask`. */
  provisional: boolean;
  remarks: Remark[];
}

/** Up to this many values, every draw is kept. */
const MOST_VALUES_AT_ONCE = 8e6;
const PILOT_RESAMPLES = 40;

function runJob({ model, request, pool, centralOnly }: Job): JobResult {
  const notices = new Notices();
  const {
    path,
    parameters = [],
    uncertainty,
  } = findModel(model).fit(request, notifyAbout(request.history, notices), pool);
  const result = { path, parameters, provisional: false, remarks: notices.remarks };
  if ('intervals' in uncertainty) return { ...result, intervals: uncertainty.intervals.flat(2) };
  if (centralOnly) return { ...result, intervals: [] };

  const { resamples, paths, level } = request.settings;
  const provisional =
    resamples > PILOT_RESAMPLES && resamples * paths * outputCount(request) > MOST_VALUES_AT_ONCE;

  const draws = allDraws(uncertainty.simulate, request, provisional ? PILOT_RESAMPLES : resamples);
  return {
    ...result,
    provisional,
    intervals: draws.map((values) =>
      provisional ? cutOffsFrom(values, paths, level) : centralInterval(values, level),
    ),
  };
}

export const fitTask = {
  name: 'forecast.fit',
  run: (job: Job): Outcome<JobResult> => attempt(() => runJob(job)),
};

export interface TailsJob {
  job: Job;
  resamples: Resamples;
  cutOffs: Interval[];
}

export const tailsTask = {
  name: 'forecast.tails',
  run({ job: { model, request, pool }, resamples, cutOffs }: TailsJob): Tails[] {
    const { uncertainty } = findModel(model).fit(request, () => undefined, pool);
    if ('intervals' in uncertainty) throw new Error(`The model "${model}" simulates nothing.`);
    return tailDraws(uncertainty.simulate, request, resamples, cutOffs);
  },
};
