// Series simulated from the CoDAS model itself.
import { indicatorsOf } from '../../core/series/states.ts';
import { range } from '../../core/basics/collections.ts';
import { groupsFromStarts } from '../../core/basics/ages.ts';
import { hazardFromRate, lifeTableFromHazards } from '../../core/demography/life-table.ts';
import { closed } from '../../core/forecast/composition.ts';
import { tableFromDying } from '../../core/forecast/life-course.ts';
import { drawMultinomial } from '../../core/numerics/sampling.ts';
import { sum } from '../../core/numerics/summary.ts';
import { INDICATORS, STARTS } from './forecast.ts';
import { gompertz } from './synthetic.ts';

const STATES = ['none', 'some', 'severe'];
const AGES = groupsFromStarts(STARTS);
const BASE = lifeTableFromHazards(
  AGES,
  AGES.map((group) => hazardFromRate(group, gompertz(group.start + 2.5), 2.5)),
);
const IDENTITY = AGES.map((_, i) => ({ groups: AGES.map((_, j) => Number(i === j)), best: 0, worst: 0 }));

/** `noise` is the standard deviation of each cell's logarithm about the model. */
export function codasRecords(random, { count, phi = -0.3, sigma = 1, noise = 0, respondents = NaN }) {
  let [kappa, step, open] = [0, (sigma * random.normal()) / Math.sqrt(1 - phi ** 2), 6];
  return range(2001, 2000 + count).map((year) => {
    step = phi * step + sigma * random.normal();
    kappa += 1 + step;
    open *= Math.exp(0.005 + 0.01 * random.normal());
    const cells = BASE.dying.map((dying, i) =>
      [0.75 - 0.06 * i, 0.18 + 0.02 * i, 0.07 + 0.04 * i].map(
        (share, s) => dying * share * Math.exp(kappa * (0.005 * i - 0.015 * s) + noise * random.normal()),
      ),
    );
    const shares = cells.map((own) => closed(respondents ? drawMultinomial(random, respondents, own) : own));
    const sizes = AGES.map(() => respondents);
    const prevalence = { groups: AGES, states: STATES, shares, respondents: sizes, effectiveSizes: sizes };
    const table = tableFromDying(BASE, cells.map(sum), open);
    return { year, table, shares, flags: [], survey: { prevalence, mixes: IDENTITY } };
  });
}

export function requestFor(records, years, settings = {}) {
  const indicators = indicatorsOf(STATES, { indicators: INDICATORS });
  return {
    history: {
      population: 'Testland',
      sex: 'female',
      states: STATES,
      records,
      mortality: records,
      breaks: [],
    },
    years,
    ages: [0],
    indicators,
    healthy: indicators[1],
    settings: {
      indexModel: 'arima110',
      jumpOff: 'fitted',
      rank: 1,
      intervals: 'full',
      resamples: 40,
      paths: 25,
      level: 0.95,
      seed: 1,
      ...settings,
    },
  };
}
