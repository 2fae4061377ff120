import { lastOf, range } from '../../basics/collections.ts';
import { cellTotal, emptyValues, type Layout } from '../../demography/multistate/layout.ts';
import { borrowCounts, normalise, toExactAges } from '../../demography/multistate/probabilities.ts';
import { probabilitiesOf, type MultistateInput } from '../../demography/multistate/table.ts';
import { dot, sum } from '../../numerics/summary.ts';
import { brokenSteps, spliceComposition } from '../breaks.ts';
import { addScaled, baseOf, centre, type ComponentFit } from '../components/fit.ts';
import { centredLogRatios, SMALLEST_SHARE } from '../composition.ts';
import type { ForecastSettings } from '../model.ts';
import { fitIndex } from '../time-index.ts';
import { fitParafac, outer, refitPattern, type Tensor } from './parafac.ts';

/** One year's probabilities on the layout of all the years, none of them zero. */
export function positiveProbabilities(
  input: MultistateInput,
  counts: Float64Array,
  layout: Layout,
): Float64Array {
  const padded = emptyValues(layout);
  padded.set(counts);
  const { smoothing, counted } = input;
  if (smoothing === 'none') {
    const positive = borrowCounts(padded, layout).map((count) => count || (counted ? 0.5 : SMALLEST_SHARE));
    return toExactAges(normalise(positive, layout), layout, input.ageOffset);
  }
  // A smoothed probability rests on all of its origin's moves, so half of one of those is its floor.
  const floors = range(0, layout.states - 1).map((origin) =>
    counted
      ? 0.5 / sum(range(0, layout.ages - 1).map((age) => cellTotal(padded, layout, age, origin)))
      : SMALLEST_SHARE,
  );
  const smoothed = probabilitiesOf({ ...input, layout }, padded);
  return normalise(
    smoothed.map((p, at) => Math.max(p, floors[Math.floor(at / layout.destinations) % layout.states])),
    layout,
  );
}

/** Each year's centred log-ratios over destinations, spliced at the breaks. */
export function logRatioRows(
  byYear: Float64Array[],
  { destinations }: Layout,
  years: number[],
  breaks: number[],
): Float64Array[] {
  const rows = byYear.map((values) => new Float64Array(values.length));
  const broken = brokenSteps(years, breaks).includes(true);
  for (let at = 0; at < rows[0].length; at += destinations) {
    const cells = byYear.map((values) => values.subarray(at, at + destinations));
    const spliced = broken
      ? spliceComposition(
          years,
          cells.map((cell) => [...cell]),
          breaks,
        )
      : cells;
    spliced.forEach((cell, t) => rows[t].set(centredLogRatios(cell), at));
  }
  return rows;
}

export type Ways = 3 | 4;

function tensorOf(rows: Float64Array[], { ages, states, destinations }: Layout, ways: Ways): Tensor {
  const values = new Float64Array(rows.length * rows[0].length);
  rows.forEach((row, t) => values.set(row, t * row.length));
  return { values, sizes: [rows.length, ...(ways === 3 ? [ages * states] : [ages, states]), destinations] };
}

export interface TransitionFit extends ComponentFit {
  /** κ, then γ, in four ways ρ, and last β. */
  factors: Float64Array[];
  converged: boolean;
}

/** κ ends above where it starts, and γ and ρ have positive sums. β takes the sign that is left. */
function oriented(factors: Float64Array[]): Float64Array[] {
  const signs = factors
    .slice(0, -1)
    .map((factor, way) => ((way === 0 ? lastOf(factor) - factor[0] : sum(factor)) < 0 ? -1 : 1));
  const all = [...signs, signs.reduce<number>((product, sign) => product * sign, 1)];
  return factors.map((factor, way) => factor.map((value) => all[way] * value));
}

export function fitTransitions(
  years: number[],
  rows: Float64Array[],
  layout: Layout,
  ways: Ways,
  { indexModel, jumpOff }: Pick<ForecastSettings, 'indexModel' | 'jumpOff'>,
  tolerance?: number,
): TransitionFit {
  const { alpha, centred: residuals } = centre(rows);
  const tensor = tensorOf(residuals, layout, ways);
  const total = dot(tensor.values, tensor.values);
  // Rounding error is all that is left of a series that never changes.
  if (total < 1e-12) tensor.values.fill(0);
  const parafac = fitParafac(tensor, tolerance);
  const factors = oriented(parafac.factors);
  const [kappa, beta] = [[...factors[0]], [...outer(factors.slice(1))]];
  residuals.forEach((row, t) => addScaled(row, beta, -kappa[t]));
  const explained = dot(kappa, kappa) / total || 0;
  return {
    alpha,
    components: [{ kappa, beta, explained, index: fitIndex(years, kappa, indexModel) }],
    spectrum: [explained],
    residuals,
    base: baseOf(alpha, residuals, jumpOff),
    factors,
    converged: parafac.converged,
  };
}

/** The fit with the same index, and with the α and the pattern that suit other rows. */
export function refitTransitions(
  fit: TransitionFit,
  rows: Float64Array[],
  layout: Layout,
  ways: Ways,
): TransitionFit {
  const { alpha, centred } = centre(rows);
  const beta = [...refitPattern(tensorOf(centred, layout, ways), fit.factors)];
  const base = addScaled(addScaled(alpha, fit.base, 1), fit.alpha, -1);
  return { ...fit, components: [{ ...fit.components[0], beta }], base };
}

/** However far an index is simulated, everyone must still die in the end. */
const LARGEST_LOG_RATIO = 12;

export function probabilitiesFromLogs(logs: Float64Array, layout: Layout): Float64Array {
  const values = new Float64Array(logs.length);
  for (let i = 0; i < logs.length; i++)
    values[i] = Math.exp(Math.max(-LARGEST_LOG_RATIO, Math.min(LARGEST_LOG_RATIO, logs[i])));
  return normalise(values, layout);
}
