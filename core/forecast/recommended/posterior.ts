import { lastOf, range } from '../../basics/collections.ts';
import { sum } from '../../numerics/summary.ts';
import { filter, predict, type Dynamics, type Series, type State } from './filter.ts';
import { merged, type Part } from './mixture.ts';
import type { Prior, Priors } from './priors.ts';

/** A factor of 1.42 apart, from 0.0003 to 0.16. */
const SCALES = range(0, 18).map((i) => 0.0003 * Math.exp(0.35 * i));
/** A hypothesis is dropped if the likeliest is more than a thousand times as probable. */
const NEGLIGIBLE = Math.log(1e-3);

interface Hypothesis {
  weight: number;
  dynamics: Dynamics;
  state: State;
}

function posteriorOf(series: Series, prior: Prior): Hypothesis[] {
  const { lasting, repeat, fade } = prior;
  const fits: (Omit<Hypothesis, 'weight'> & { log: number })[] = [];
  for (const scale of SCALES) {
    // Student's t with 4 degrees of freedom, whose long tails let a few years overrule it.
    const density = (1 + (Math.log(scale / prior.scale) / prior.scaleSpread) ** 2 / 4) ** -2.5;
    for (const wandering of prior.wandering) {
      for (const drift of prior.drifts) {
        for (const unusual of prior.unusual) {
          const variance = unusual.size ** 2 + (unusual.scales * scale) ** 2;
          const dynamics = {
            noise: (1 - wandering.part) * scale ** 2,
            wander: wandering.part * scale ** 2,
            drift: { mean: prior.drift, variance: drift.spread ** 2, change: drift.change ** 2 },
            onset: unusual.onset,
            repeat,
            jump: lasting * variance,
            shock: { mean: unusual.mean, variance: (1 - lasting) * variance },
            fade,
            opening: unusual.opens ? variance : 0,
          };
          const { state, logLikelihood } = filter(series, dynamics);
          const log = Math.log(density * wandering.odds * drift.odds * unusual.odds) + logLikelihood;
          fits.push({ dynamics, state, log });
        }
      }
    }
  }
  const highest = Math.max(...fits.map(({ log }) => log));
  const kept = fits.filter(({ log }) => log - highest > NEGLIGIBLE);
  const total = sum(kept.map(({ log }) => Math.exp(log - highest)));
  return kept.map(({ log, dynamics, state }) => ({
    dynamics,
    state,
    weight: Math.exp(log - highest) / total,
  }));
}

/** What a series will show, and what it is made of in its last year. */
export interface Outlook {
  /** For each later year, from the next: the distribution of the value that will be measured, and its mean. */
  years: { parts: Part[]; mean: number }[];
  drift: Part;
  shock: Part;
  borrows: boolean;
}

function outlookAlone(series: Series, prior: Prior, count: number): Outlook {
  const posterior = posteriorOf(series, prior);
  const years = range(1, count).map((): Part[] => []);
  for (const { weight, state, dynamics } of posterior) {
    predict(state, dynamics, count).forEach((parts, h) => {
      for (const part of parts) {
        part.weight *= weight;
        years[h].push(part);
      }
    });
  }
  return {
    years: years.map((parts) => ({ parts, mean: merged(parts).mean })),
    drift: merged(posterior.map(({ weight, state }) => ({ weight, mean: state.drift, variance: state.dd }))),
    shock: merged(posterior.map(({ weight, state }) => ({ weight, mean: state.shock, variance: state.ss }))),
    borrows: false,
  };
}

function plus({ weight, mean, variance }: Part, other: Part): Part {
  return { weight, mean: mean + other.mean, variance: variance + other.variance };
}

/** Half the sum (sign 1) or half the difference (−1), in the years of `own`. */
function half(own: Series, other: Series, sign: number): Series {
  const at = own.years.map((year) => other.years.indexOf(year));
  return {
    years: own.years,
    values: own.values.map((value, t) => (value + sign * other.values[at[t]]) / 2),
    variances: own.variances.map((variance, t) => (variance + other.variances[at[t]]) / 4),
  };
}

/** The next `count` years. Where the other sex has all the same years, the series is their mean plus half their gap. */
export function outlookOf(own: Series, other: Series | undefined, priors: Priors, count: number): Outlook {
  const borrows = other !== undefined && own.years.every((year) => other.years.includes(year));
  const common = outlookAlone(borrows ? half(own, other, 1) : own, priors.common, count);
  const gap = borrows ? outlookAlone(half(own, other, -1), priors.gap, count) : undefined;
  const sampling = { weight: 1, mean: 0, variance: lastOf(own.variances) };
  return {
    years: common.years.map(({ parts, mean }, h) => {
      const added = gap ? plus(sampling, merged(gap.years[h].parts)) : sampling;
      for (const part of parts) {
        part.mean += added.mean;
        part.variance += added.variance;
      }
      return { parts, mean: mean + added.mean };
    }),
    drift: gap ? plus(common.drift, gap.drift) : common.drift,
    shock: gap ? plus(common.shock, gap.shock) : common.shock,
    borrows,
  };
}
