import { lastOf } from '../basics/collections.ts';
import { differences, sum } from '../numerics/summary.ts';
import { addScaled } from './components/fit.ts';
import { centredLogRatios, closed, withoutZeros } from './composition.ts';
import { sharesThrough, yearsOf, type History, type MortalityYear } from './history.ts';
import { tableWithExpectancy } from './life-course.ts';

/** For each step from one of `years` to the next, whether a break lies in it. */
export function brokenSteps(years: readonly number[], breaks: readonly number[]): boolean[] {
  return years.slice(1).map((year, t) => breaks.some((first) => first > years[t] && first <= year));
}

/**
 * One composition over the years, with those before each break moved to the later level: on the log-ratio scale,
 * the step across a break becomes the mean of the other steps. The years after the last break stay as they are.
 */
export function spliceComposition(
  years: readonly number[],
  compositions: readonly number[][],
  breaks: readonly number[],
): number[][] {
  const broken = brokenSteps(years, breaks);
  const logs = compositions.map((parts) => centredLogRatios(withoutZeros(parts)));
  const steps = broken.map((_, t) => addScaled(logs[t + 1].slice(), logs[t], -1));
  const spans = broken.map((_, t) => years[t + 1] - years[t]);
  const unbrokenYears = sum(spans.filter((_, t) => !broken[t]));
  const yearly = new Float64Array(logs[0].length);
  steps.forEach((step, t) => broken[t] || addScaled(yearly, step, 1 / unbrokenYears));

  const spliced = [...compositions];
  const shift = new Float64Array(yearly.length);
  for (let t = broken.lastIndexOf(true); t >= 0; t--) {
    if (broken[t]) addScaled(addScaled(shift, steps[t], 1), yearly, -spans[t]);
    spliced[t] = closed([...logs[t]].map((log, s) => Math.exp(log + shift[s])));
  }
  return spliced;
}

/** `byYear` holds each year's shares by age or group, then state. */
function spliceAll(history: History, byYear: number[][][]): number[][][] {
  const spliced = byYear[0].map((_, i) =>
    spliceComposition(
      yearsOf(history),
      byYear.map((shares) => shares[i]),
      history.breaks,
    ),
  );
  return byYear.map((_, t) => spliced.map((compositions) => compositions[t]));
}

/** The history with its shares spliced at its breaks. Its records must have the same ages and survey groups. */
export function spliceHistory(history: History): History {
  const { records } = history;
  if (!brokenSteps(yearsOf(history), history.breaks).includes(true)) return history;
  const bySurvey = lastOf(records).survey !== undefined;
  const spliced = spliceAll(
    history,
    records.map(({ survey, shares }) => (bySurvey && survey ? survey.prevalence.shares : shares)),
  );
  return {
    ...history,
    records: records.map((record, t) => {
      if (!record.survey) return { ...record, shares: spliced[t] };
      const { prevalence, mixes } = record.survey;
      const survey = { prevalence: { ...prevalence, shares: spliced[t] }, mixes };
      return { ...record, survey, shares: sharesThrough(mixes, spliced[t]) };
    }),
  };
}

/** The history with its death rates before each break in mortality scaled, so that life expectancy takes a usual step there. */
export function spliceMortality(history: History): History {
  const { records, mortality, mortalityBreaks = [] } = history;
  const series = mortality.length > 0 ? mortality : records;
  const years = yearsOf({ records: series });
  const spanned = mortalityBreaks.filter((year) => year > years[0] && year <= lastOf(years));
  if (spanned.length === 0) return { ...history, mortalityBreaks: [] };
  const broken = brokenSteps(years, spanned);
  const [steps, spans] = [differences(series.map(({ table }) => table.expectancies[0])), differences(years)];
  const usual = sum(steps.filter((_, t) => !broken[t])) / sum(spans.filter((_, t) => !broken[t])) || 0;
  const moved = <Year extends MortalityYear>(own: Year): Year => {
    const shift = sum(
      steps.map((step, t) => (broken[t] && years[t] >= own.year ? step - usual * spans[t] : 0)),
    );
    const { table } = own;
    return shift === 0
      ? own
      : { ...own, table: tableWithExpectancy(table, table.rates, table.expectancies[0] + shift) };
  };
  return {
    ...history,
    records: records.map(moved),
    mortality: mortality.map(moved),
    mortalityBreaks: spanned,
  };
}
