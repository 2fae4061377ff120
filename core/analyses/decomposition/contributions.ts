import { sumInto } from '../../demography/age-values.ts';
import { groupsFromStarts, sameAges, type AgeGroup } from '../../basics/ages.ts';
import { continuous, stepwise, type Contributions } from '../../demography/decomposition.ts';
import { keyCells } from '../../basics/keys.ts';
import { indicatorCovariance, indicatorShares, type Indicator } from '../../demography/prevalence.ts';
import { sharesByAge } from '../../demography/share-map.ts';
import { healthExpectancies } from '../../demography/sullivan.ts';
import { correlatedNormal } from '../../numerics/correlated-normal.ts';
import { centralInterval } from '../../numerics/quantile.ts';
import { Random } from '../../numerics/random.ts';
import { sum } from '../../numerics/summary.ts';
import type { Notify } from '../../basics/notices.ts';
import type { Reliability } from '../../report/report.ts';
import { onCommonAges, sameMix } from '../../series/common-ages.ts';
import type { Observation } from '../../series/observations.ts';
import type { Pair } from '../../series/pairs.ts';
import { ignoresHealth, reliabilityByAge, sharesOf, worseOf } from '../../series/expectancies.ts';

export const COMPONENTS = ['mortality', 'health'] as const;
export type Component = (typeof COMPONENTS)[number];

export interface DecompositionSettings {
  method: 'stepwise' | 'continuous';
  steps: number;
  resamples: number;
  level: number;
  seed: number;
}

/** The bounds are NaN without standard errors. */
export interface Part {
  estimate: number;
  lower: number;
  upper: number;
}

export interface Gap {
  indicator: Indicator;
  base: number;
  other: number;
  /** By component, then age group. */
  parts: Record<Component, Part[]>;
  totals: Record<Component, Part>;
  reliability?: Reliability;
}

export interface Decomposition extends Pair {
  groups: AgeGroup[];
  /** By age group, for the indicators that depend on health. */
  marks: (Reliability | undefined)[];
  gaps: Gap[];
}

/** Runs of life-table ages that share one share on each side: the survey's groups, where both sides have the same. */
function reportingGroups(sides: Observation[]): AgeGroup[] {
  const { ages } = sides[0].table;
  const firsts = ages.filter(
    (_, i) => i === 0 || sides.some(({ mixes }) => !sameMix(mixes[i], mixes[i - 1])),
  );
  return groupsFromStarts(
    firsts.map((group) => group.start),
    ages[ages.length - 1].end,
  );
}

/** Draws of an indicator's shares by age, or undefined where their sampling error is unknown. */
function shareSampler(
  { prevalence, mixes }: Observation,
  weights: number[],
): ((random: Random) => number[]) | undefined {
  const covariance = indicatorCovariance(prevalence, weights);
  if (ignoresHealth(weights) || covariance.flat().some(Number.isNaN)) return undefined;
  const draw = correlatedNormal(indicatorShares(prevalence, weights), covariance);
  return (random) => sharesByAge(mixes, draw(random), weights);
}

export function decomposePair(pair: Pair, settings: DecompositionSettings, notify: Notify): Decomposition {
  const sides = onCommonAges(pair.base, pair.other, notify);
  const [base, other] = sides;
  const { ages } = base.table;
  const groups = reportingGroups(sides);
  if (!sameAges(base.prevalence.groups, other.prevalence.groups)) {
    notify(
      'info',
      "The two sides have different survey age groups. Each is split at the other's boundaries, which changes no expectancy.",
    );
  }
  const decompose =
    settings.method === 'stepwise'
      ? stepwise(ages, base.table, other.table)
      : continuous(ages, base.table, other.table, settings.steps);
  const byGroup = ({ mortality, health }: Contributions): Contributions => ({
    mortality: sumInto(groups, { ages, values: mortality }),
    health: sumInto(groups, { ages, values: health }),
  });
  const marksByAge = sides.map(reliabilityByAge);
  const marks = groups.map(({ start }) =>
    worseOf(...marksByAge.map((own) => own[ages.findIndex((group) => group.start === start)])),
  );

  const gaps = pair.indicators.map((indicator): Gap => {
    const { weights } = indicator;
    const shares = sides.map((side) => sharesOf(side, weights));
    const point = byGroup(decompose(shares[0], shares[1]));
    const [drawBase, drawOther] = sides.map((side) => shareSampler(side, weights));
    const random = new Random(settings.seed, ...keyCells(pair), ...weights);
    const draws =
      drawBase && drawOther
        ? Array.from({ length: settings.resamples }, () =>
            byGroup(decompose(drawBase(random), drawOther(random))),
          )
        : [];
    const part = (of: (contributions: Contributions) => number): Part => ({
      estimate: of(point),
      ...(draws.length > 0
        ? centralInterval(Float64Array.from(draws, of), settings.level)
        : { lower: NaN, upper: NaN }),
    });
    const partsOf = (component: Component): Part[] => groups.map((_, g) => part((all) => all[component][g]));
    return {
      indicator,
      base: healthExpectancies(base.table, shares[0])[0],
      other: healthExpectancies(other.table, shares[1])[0],
      parts: { mortality: partsOf('mortality'), health: partsOf('health') },
      totals: { mortality: part((all) => sum(all.mortality)), health: part((all) => sum(all.health)) },
      reliability: ignoresHealth(weights) ? undefined : marks[0],
    };
  });
  return { ...pair, groups, marks, gaps };
}
