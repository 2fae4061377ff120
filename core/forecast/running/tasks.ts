import { attempt, type Outcome } from '../../basics/errors.ts';
import type { Counts } from '../../numerics/histogram.ts';
import { centralInterval, type Interval } from '../../numerics/quantile.ts';
import { Notices, type Notice } from '../../basics/notices.ts';
import type { FitRequest, ForecastYear, Parameters } from '../model.ts';
import { findModel } from '../models.ts';
import { readMorbidity, type MorbidityChange } from '../morbidity.ts';
import { notifyAbout } from './prepare.ts';
import { allDraws, countDraws, outputCount, type Resamples } from './draws.ts';

/** One model on one series, as plain data. */
export interface Job {
  model: string;
  request: FitRequest;
  /** `path` leaves out intervals that would have to be simulated. `reading` adds how morbidity changes. */
  wanted: 'path' | 'intervals' | 'reading';
}

export interface JobResult {
  path: ForecastYear[];
  parameters: Parameters[];
  /** By forecast year, reported age, then indicator, in one list. */
  intervals: Interval[];
  /** The simulation is large: `intervals` come from a pilot, and only say where `countTask` should look. */
  provisional: boolean;
  morbidity: MorbidityChange[];
  remarks: Notice[];
}

/** Up to this many values, every draw is kept. */
const MOST_VALUES_AT_ONCE = 8e6;
const PILOT = { resamples: 20, paths: 100 };

/** A small version of a simulation that is too large to keep whole. */
function pilotOf(request: FitRequest): FitRequest | undefined {
  const { resamples, paths } = request.settings;
  if (resamples <= PILOT.resamples || resamples * paths * outputCount(request) <= MOST_VALUES_AT_ONCE)
    return undefined;
  const settings = { ...request.settings, resamples: PILOT.resamples, paths: Math.min(paths, PILOT.paths) };
  return { ...request, settings };
}

function runJob({ model, request: whole, wanted }: Job): JobResult {
  const request = pilotOf(whole) ?? whole;
  const notices = new Notices();
  const notify = notifyAbout(request.history, notices);
  const { path, parameters = [], uncertainty } = findModel(model).fit(request, notify);
  const { simulate } = uncertainty;
  const morbidity = wanted === 'reading' && simulate ? readMorbidity(request, path, simulate) : [];
  const result = { path, parameters, morbidity, provisional: false, remarks: notices.list() };
  if ('intervals' in uncertainty) return { ...result, intervals: uncertainty.intervals.flat(2) };
  if (wanted === 'path') return { ...result, intervals: [] };

  const { resamples, level } = request.settings;
  const draws = allDraws(uncertainty.simulate, request, resamples);
  const intervals = draws.map((values) => centralInterval(values, level));
  return { ...result, intervals, provisional: request !== whole };
}

export const fitTask = {
  name: 'forecast.fit',
  run: (job: Job): Outcome<JobResult> => attempt(() => runJob(job)),
};

interface CountJob {
  job: Job;
  resamples: Resamples;
  ranges: Interval[];
}

export const countTask = {
  name: 'forecast.count',
  run({ job: { model, request }, resamples, ranges }: CountJob): Counts[] {
    const { uncertainty } = findModel(model).fit(request, () => undefined);
    if ('intervals' in uncertainty) throw new Error(`The model "${model}" simulates nothing.`);
    return countDraws(uncertainty.simulate, request, resamples, ranges);
  },
};
