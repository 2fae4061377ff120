import { groupBy } from '../../basics/collections.ts';
import type { Sex } from '../../basics/keys.ts';
import type { Runtime } from '../../basics/runtime.ts';
import { kernelDensity } from '../../numerics/kernel-density.ts';
import { fitCountry, summarise, type Fit, type FitRequest, type Indicator, type PathPoint } from './fit.ts';
import { chainRequests, joinChains, runChain, type EquationDraws } from './gibbs.ts';
import { PAIRED_SEXES, type Model } from './model.ts';
import { RECORD } from './records.ts';

export const chainTask = { name: 'best-performance-chain', run: runChain };
export const countryTask = { name: 'best-performance-country', run: fitCountry };

/** One model's chains of this many draws take less time than starting another process. */
export const FEW_DRAWS = 20_000;

export type NamedFit = Fit & { population: string; model: Model };
export type NamedPoint = Omit<PathPoint, 'sex'> & { population: string; sex: Sex };

export interface Forecasts {
  /** The first also gives the record. */
  fits: NamedFit[];
  /** Of the first fit. */
  posterior: EquationDraws[];
  points: NamedPoint[];
  densities: { population: string; sex: Sex; indicator: Indicator; value: number; density: number }[];
}

/** The first model's chains are shared out over the pool, and then the other models. */
export async function forecastAll(
  runtime: Runtime,
  models: Model[],
  { draws, seed, level, toYear }: Omit<FitRequest, 'model'>,
  densityYear: number,
): Promise<Forecasts> {
  const [first, ...others] = models.map((model) => ({ model, draws, seed, level, toYear }));
  const owner = ({ country }: Model, indicator: Indicator = 'hale'): string =>
    (indicator === 'hale' && country?.name) || RECORD;
  const chains = chainRequests(first);
  const posterior = joinChains(
    draws <= FEW_DRAWS ? chains.map(runChain) : await runtime.map(chainTask, chains, 'Sampling'),
  );
  const densities: Forecasts['densities'] = [];
  const leading = summarise(first, posterior, true, (indicator, year, pair) => {
    if (year !== densityYear || indicator === 'gap') return;
    const population = owner(first.model, indicator);
    PAIRED_SEXES.forEach((sex, s) =>
      densities.push(...kernelDensity(pair[s]).map((point) => ({ population, sex, indicator, ...point }))),
    );
  });
  const rest = others.length > 0 ? await runtime.map(countryTask, others, 'Forecasting countries') : [];
  const fits = [leading, ...rest].map((fit, i) => ({
    ...fit,
    model: models[i],
    population: owner(models[i]),
  }));
  const all = fits.flatMap(({ model, points }) =>
    points.map((point) => ({
      ...point,
      population: owner(model, point.indicator),
      sex: PAIRED_SEXES[point.sex],
    })),
  );
  const points = [...groupBy(all, ({ indicator }) => indicator === 'hale').values()].flat();
  return { fits, posterior, points, densities };
}

/** The highest country forecast beside the record's own, which it should not pass by much. */
export function highestCountries(points: NamedPoint[]): { record: NamedPoint; best: NamedPoint }[] {
  const forecasts = points.filter(({ kind }) => kind === 'forecast');
  return [...groupBy(forecasts, ({ sex, year }) => `${sex} ${year}`).values()].flatMap((own) => {
    const record = own.find(({ indicator }) => indicator === 'bphale');
    const [best] = own
      .filter(({ indicator }) => indicator === 'hale')
      .sort((a, b) => b.estimate - a.estimate);
    return record && best ? [{ record, best }] : [];
  });
}
