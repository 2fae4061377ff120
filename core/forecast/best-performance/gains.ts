import { groupBy, lastOf } from '../../basics/collections.ts';
import type { Sex } from '../../basics/keys.ts';
import { mean } from '../../numerics/summary.ts';
import { PAIRED_SEXES } from './model.ts';
import { countrySeries, idOf, withOwnLife, type Published, type PublishedData } from './published.ts';

/** A country's latest covariate, where it has one. */
export type Covariate = (key: { population: string; sex: Sex }) => number | undefined;
type Projected = Pick<Published, 'population' | 'sex' | 'year'> & { estimate: number };

export interface Gain extends Pick<Published, 'population' | 'sex' | 'breaks' | 'doubtful'> {
  kind: string;
  period: string;
  covariate: number;
  gain: number;
  yearlyGain: number;
}

export type QuartileGain = { sex: Sex } & Record<
  'quartile' | 'countries' | 'lowest' | 'highest' | 'gain',
  number
>;

/** Quartiles 1 to 4, from the lowest value up. With under four items, some are absent. */
export function quartilesOf<T>(items: readonly T[], valueOf: (item: T) => number): [number, T[]][] {
  const sorted = [...items].sort((a, b) => valueOf(a) - valueOf(b));
  return [...groupBy(sorted, (item) => 1 + Math.floor((4 * sorted.indexOf(item)) / sorted.length))];
}

/** From each country's first year to its last, and from there to its value in `forecasts`. */
export function gainsOf(hale: Published[], covariateOf: Covariate, forecasts: Projected[]): Gain[] {
  return countrySeries(hale).flatMap((series) => {
    const { population, sex } = series[0];
    const covariate = covariateOf(series[0]);
    const forecast = forecasts.find((row) => row.population === population && row.sex === sex);
    const spans = [
      { kind: 'observed', from: series[0], to: { ...lastOf(series), estimate: lastOf(series).value } },
      { kind: 'forecast', from: lastOf(series), to: forecast },
    ];
    const breaks = series.flatMap((row) => row.breaks);
    return spans.flatMap(({ kind, from, to }) => {
      if (covariate === undefined || !to || to.year <= from.year) return [];
      const [period, gain] = [`${from.year}-${to.year}`, to.estimate - from.value];
      const doubtful = from.doubtful || lastOf(series).doubtful;
      const yearlyGain = gain / (to.year - from.year);
      return [{ population, sex, kind, period, covariate, gain, yearlyGain, breaks, doubtful }];
    });
  });
}

/** The mean of the countries' forecast gains between two years, in each quartile of the covariate (Li, 2024). */
export function gainsByQuartile(
  starts: Projected[],
  ends: Projected[],
  covariateOf: Covariate,
): QuartileGain[] {
  return PAIRED_SEXES.flatMap((sex) => {
    const gains = ends.flatMap((end) => {
      const start = starts.find((one) => one.sex === sex && one.population === end.population);
      const level = covariateOf(end);
      return end.sex === sex && start && level !== undefined
        ? [{ level, gain: end.estimate - start.estimate }]
        : [];
    });
    return quartilesOf(gains.length < 4 ? [] : gains, ({ level }) => level).map(([quartile, own]) => ({
      sex,
      quartile,
      countries: own.length,
      lowest: own[0].level,
      highest: lastOf(own).level,
      gain: mean(own.map(({ gain }) => gain)),
    }));
  });
}

/** Years in morbidity in each later year, beside those of the first year that covers most of the countries. */
export function morbidityChanges(published: PublishedData): {
  since: number;
  rows: (Published & { earlier: number; morbidity: number })[];
} {
  const all = withOwnLife(published);
  const years = [...groupBy(all, ({ year }) => year)];
  const most = Math.max(...years.map(([, own]) => own.length));
  const since = Math.min(...years.filter(([, own]) => own.length > most / 2).map(([year]) => year));
  const earlier = new Map(all.map((row) => [idOf(row), row.life - row.value]));
  const rows = countrySeries(all.filter(({ year }) => year > since)).flatMap((series) => {
    const first = earlier.get(idOf({ ...series[0], year: since }));
    if (first === undefined) return [];
    return series.map((row, t) => ({
      ...row,
      earlier: first,
      morbidity: row.life - row.value,
      breaks: series.slice(0, t + 1).flatMap(({ breaks }) => breaks),
    }));
  });
  return { since, rows };
}
