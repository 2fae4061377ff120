import { lastOf } from '../../basics/collections.ts';
import { centralInterval } from '../../numerics/quantile.ts';
import { Random } from '../../numerics/random.ts';
import { mean } from '../../numerics/summary.ts';
import { diagnose, parametersOf, type Diagnosis, type Quantity } from './diagnostics.ts';
import { chainRequests, joinChains, runChain, type EquationDraws } from './gibbs.ts';
import { gapOf, lagOf, type Model, type PairedSeries } from './model.ts';
import { lifeForward, walkBackward, walkForward, type YearDraws } from './paths.ts';

export interface FitRequest {
  model: Model;
  draws: number;
  seed: number;
  toYear: number;
  level: number;
}

export type Indicator = 'bple' | 'bphale' | 'gap' | 'hale';

export interface PathPoint {
  indicator: Indicator;
  sex: number;
  year: number;
  kind: 'observed' | 'imputed' | 'forecast';
  estimate: number;
  /** NaN where observed. */
  lower: number;
  upper: number;
}

export interface Fit {
  points: PathPoint[];
  diagnoses: Diagnosis[];
  /** The first year in which the country is expected clearly above the record, by sex. */
  passesRecord: (number | undefined)[];
}

/** Years by which a mean lag must be above zero to count, so that Monte Carlo error raises no alarm. */
const CLEARLY_ABOVE = 0.05;

/** Sees one indicator's draws in one year. The arrays are reused afterwards. */
type Visitor = (indicator: Indicator, year: number, draws: YearDraws) => void;

function combine(into: YearDraws, first: YearDraws, sign: number, second: YearDraws): YearDraws {
  for (let s = 0; s < 2; s++) {
    const [total, a, b] = [into[s], first[s], second[s]];
    for (let d = 0; d < total.length; d++) total[d] = a[d] + sign * b[d];
  }
  return into;
}

/** Simulates year by year, so that memory does not grow with the horizon. Returns `passesRecord`. */
function simulate(
  { model, seed, toYear }: FitRequest,
  posterior: EquationDraws[],
  backcast: boolean,
  visit: Visitor,
): Fit['passesRecord'] {
  const { life, healthy, country, persistence } = model;
  const stream = (name: string): Random => new Random(seed, 'best-performance', country?.name ?? '', name);
  const gapWalk = { known: gapOf(model), posterior: posterior[1], persistence: 1 };
  const lifeIn = lifeForward(life, posterior[0], stream('life'));
  const gapIn = walkForward(gapWalk, stream('gap'));
  const gapBefore = walkBackward(gapWalk, stream('backcast'));
  const lagIn =
    country &&
    walkForward({ known: lagOf(country, healthy), posterior: posterior[2], persistence }, stream('lag'));
  const total = posterior[1].coefficients.map(({ length }) => new Float64Array(length));
  const visitRecord = (year: number, gap: YearDraws): void => {
    visit('bple', year, lifeIn(year));
    visit('gap', year, gap);
    visit('bphale', year, combine(total, lifeIn(year), -1, gap));
  };
  const passes: Fit['passesRecord'] = [undefined, undefined];
  for (let year = healthy.years[0] - 1; backcast && year >= life.years[0]; year--)
    visitRecord(year, gapBefore());
  for (let year = healthy.years[0]; year <= toYear; year++) {
    visitRecord(year, gapIn(year));
    if (!lagIn || year < country.years[0]) continue;
    const lag = lagIn(year);
    visit('hale', year, combine(total, total, 1, lag));
    lag.forEach((draws, s) => (passes[s] ??= mean(draws) > CLEARLY_ABOVE ? year : undefined));
  }
  return passes;
}

/** The paths and diagnostics of the country, and with `withRecord` of the record too. */
export function summarise(
  request: FitRequest,
  posterior: EquationDraws[],
  withRecord: boolean,
  visit?: Visitor,
): Fit {
  const { model, level, toYear } = request;
  const known: Record<Indicator, PairedSeries | undefined> = {
    bple: model.life,
    bphale: model.healthy,
    gap: gapOf(model),
    hale: model.country,
  };
  const points: PathPoint[] = [];
  const quantities: Quantity[] = parametersOf(posterior);
  const scratch = new Float64Array(quantities[0].draws.length);
  const passesRecord = simulate(request, posterior, withRecord, (indicator, year, pair) => {
    if (indicator !== 'hale' && !withRecord) return;
    visit?.(indicator, year, pair);
    const series = known[indicator];
    const observed = series?.values[series.years.indexOf(year)];
    const kind = year > lastOf(model.life.years) ? 'forecast' : 'imputed';
    pair.forEach((draws, sex) => {
      const key = { indicator, sex, year };
      if (observed) {
        points.push({ ...key, kind: 'observed', estimate: observed[sex], lower: NaN, upper: NaN });
        return;
      }
      scratch.set(draws);
      points.push({ ...key, kind, estimate: mean(draws), ...centralInterval(scratch, level) });
      if (year === toYear) quantities.push({ name: indicator, sex, draws: draws.slice() });
    });
  });
  points.sort((a, b) => a.sex - b.sex || a.year - b.year);
  return { points, passesRecord, diagnoses: quantities.map((quantity) => diagnose(quantity, level)) };
}

/** All four chains in one process, for when there are countries enough to share out. */
export function fitCountry(request: FitRequest): Fit {
  return summarise(request, joinChains(chainRequests(request).map(runChain)), false);
}
