import { isOpen } from '../../basics/ages.ts';
import { lastOf } from '../../basics/collections.ts';
import { lifeTableFromSurvivors, type LifeTable } from '../../demography/life-table.ts';
import type { Chain } from '../../demography/multistate/chain.ts';
import type { Layout } from '../../demography/multistate/layout.ts';
import { chainMix } from '../../demography/multistate/table.ts';
import { mixShares } from '../../demography/share-map.ts';
import type { Random } from '../../numerics/random.ts';
import { sum } from '../../numerics/summary.ts';
import { stepsPerUnit } from '../components/curve.ts';
import { cellsAt } from '../components/fit.ts';
import { fittedLogs } from '../components/forecast.ts';
import { deathsLink, forDeaths, type SplitYears } from '../components/link.ts';
import { forecastOpenGroup } from '../components/open-group.ts';
import { closed } from '../composition.ts';
import { horizonsOf, yearsOf } from '../history.ts';
import { drawIndexPaths, predictivePaths } from '../index-paths.ts';
import type { FitRequest, Notify, Parameters } from '../model.ts';
import { forecastMortality } from '../mortality.ts';
import { forecastIndex } from '../time-index.ts';
import { axisOf, type Axis } from './surface.ts';

/** The years lived in each of the chain's groups, by reported age (age × groups + group); nothing if the chain has deaths. */
export type GroupYears = SplitYears | null;

/** How long people live: by a forecast of their own, or by the transitions' deaths. */
export interface Lifetime {
  axis: Axis<GroupYears>;
  join(chain: Chain, groupYears: GroupYears): SplitYears;
  /** By life-table age, then state. */
  sharesOf(chain: Chain): number[][];
  /** The central life table of one forecast year. */
  tableOf(chain: Chain, yearIndex: number): LifeTable;
  /** For each forecast year. */
  kappas: number[];
  openExpectancies: number[];
  /** In a fitted year: as fitted, and without that year's shock. */
  past(t: number): [GroupYears, GroupYears];
  /** By horizon, then path. */
  draw(random: Random): { kappas: Float64Array[]; openExpectancies: Float64Array[] };
  parameters: Parameters[];
}

/** For transitions with deaths, whose chain says it all. */
export function ownLifetime({ history, years, ages, settings }: FitRequest): Lifetime {
  const zeros = years.map(() => new Float64Array(settings.paths));
  const groups = lastOf(history.records).table.ages;
  const tableAges = groups.length;
  const end = isOpen(lastOf(groups)) ? Infinity : tableAges;
  const yearsFrom = ({ occupancy }: Chain, age: number): number[] =>
    history.states.map((_, s) => sum(occupancy.slice(age, end).map((own) => own[s])));
  const byTableAge = (chain: Chain): number[][] => [
    ...chain.occupancy.slice(0, tableAges - 1),
    yearsFrom(chain, tableAges - 1),
  ];
  return {
    axis: axisOf(1, () => null),
    join(chain) {
      const closed = Float64Array.from(
        ages.flatMap((age) => yearsFrom(chain, age).map((own) => own / chain.survivors[age])),
      );
      return { closed, open: new Float64Array(closed.length) };
    },
    sharesOf: (chain) => byTableAge(chain).map(closed),
    tableOf: (chain) =>
      lifeTableFromSurvivors(
        groups,
        chain.survivors.slice(0, tableAges),
        byTableAge(chain).map(sum),
        chain.survivors[end] ?? 0,
      ),
    kappas: years.map(() => 0),
    openExpectancies: years.map(() => 0),
    past: () => [null, null],
    draw: () => ({ kappas: zeros, openExpectancies: zeros }),
    parameters: [],
  };
}

function shareOut({ occupancy }: Chain, groupYears: Float64Array): Float64Array {
  const states = occupancy[0].length;
  const years = new Float64Array((groupYears.length / occupancy.length) * states);
  for (let at = 0; at < groupYears.length; at++) {
    const shares = occupancy[at % occupancy.length];
    const first = Math.floor(at / occupancy.length) * states;
    for (let s = 0; s < states; s++) years[first + s] += groupYears[at] * shares[s];
  }
  return years;
}

/** For transitions among survivors: the steps of CoDAS on the life table's deaths, with their uncertainty. */
export function forecastLifetime(request: FitRequest, layout: Layout, notify: Notify): Lifetime {
  const { history, settings } = request;
  const { fit, parameters, tables: central } = forecastMortality(request, notify);
  const [{ beta, index }] = fit.components;
  const tables = history.records.map(({ table }) => table);
  const horizons = horizonsOf(history, request.years);
  const open = forecastOpenGroup(yearsOf(history), tables, horizons, settings);
  const mix = chainMix(lastOf(tables), layout);
  const groups = mix[0].length;
  const link = deathsLink(lastOf(tables), groups, request.ages);
  const weights = Float64Array.from(forDeaths(lastOf(tables), mix).flat());
  const groupYears = (dying: Float64Array): SplitYears =>
    link(weights.map((weight, i) => weight * dying[Math.floor(i / groups)]));
  return {
    axis: axisOf(stepsPerUnit(beta), (kappa) => groupYears(cellsAt(fit, [kappa]))),
    join(chain, years) {
      if (!years) throw new Error('A chain without deaths was given no life table.');
      return { closed: shareOut(chain, years.closed), open: shareOut(chain, years.open) };
    },
    sharesOf: ({ occupancy }) => mixShares(mix, occupancy),
    tableOf: (_, h) => central[h],
    kappas: forecastIndex(index, horizons),
    openExpectancies: open.central,
    past(t) {
      const [fitted, unshocked] = fittedLogs(fit, t).map((logs) => groupYears(logs.map(Math.exp)));
      return [fitted, unshocked];
    },
    draw: (random) => ({
      kappas:
        settings.intervals === 'full'
          ? predictivePaths(index, horizons, settings.paths, random, 1)
          : drawIndexPaths(index, horizons, settings, random),
      openExpectancies: open.draw(random),
    }),
    parameters: [parameters],
  };
}
