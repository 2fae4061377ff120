// Synthetic transitions and panels.
import { range } from '../../core/basics/collections.ts';
import { datasetFromRows } from '../../core/dataset/dataset.ts';
import { Random } from '../../core/numerics/random.ts';
import { drawMultinomial } from '../../core/numerics/sampling.ts';
import { gompertz, KEY } from './synthetic.ts';

export const transitions = (...rows) => datasetFromRows('transitions', rows.flat());

/** Rows from `movesAt(age)`, which gives `{ origin: { destination: value } }`. */
export function moveRows(ages, movesAt, { column = 'count', step = 1, ...key } = {}) {
  return ages.flatMap((age) =>
    Object.entries(movesAt(age)).flatMap(([from, moves]) =>
      Object.entries(moves).map(([to, value]) => ({
        ...KEY,
        ...key,
        age: step === 1 ? `${age}` : `${age}-${age + step - 1}`,
        from,
        to,
        [column]: value,
      })),
    ),
  );
}

/** Probabilities by origin and destination. `progress` lowers the log-odds of being ill; `mortal` adds death. */
export function trueMoves(age, progress = 0, mortal = false) {
  return Object.fromEntries(
    [
      ['healthy', -2.2, 1],
      ['ill', 0.8, 2],
    ].map(([from, logOdds, risk]) => {
      const odds = { healthy: 1, ill: Math.exp(logOdds + 0.03 * (age - 70) - progress) };
      if (mortal) odds.dead = risk * gompertz(age) * (odds.healthy + odds.ill);
      const total = Object.values(odds).reduce((sum, value) => sum + value);
      return [from, Object.fromEntries(Object.entries(odds).map(([to, value]) => [to, value / total]))];
    }),
  );
}

/** `size` people drawn from each origin. */
export function sampled(moves, size, random) {
  return Object.fromEntries(
    Object.entries(moves).map(([from, own]) => {
      const counts = drawMultinomial(random, size, Object.values(own));
      return [from, Object.fromEntries(Object.keys(own).map((to, i) => [to, counts[i]]))];
    }),
  );
}

/** Two waves of `size` people at each age and origin. Each `household` of them in a row is a cluster and moves alike. */
export function panelRows({
  ages = range(70, 100),
  size = 20,
  household = 1,
  years = [2020, 2021],
  seed = 1,
} = {}) {
  const random = new Random(seed);
  return ages.flatMap((age) =>
    Object.entries(trueMoves(age, 0, true)).flatMap(([from, moves]) =>
      range(1, size / household).flatMap((home) => {
        const to = Object.keys(moves)[drawMultinomial(random, 1, Object.values(moves)).indexOf(1)];
        const cluster = `${age} ${from} ${home}`;
        return range(1, household).flatMap((member) =>
          [from, to].map((state, wave) => ({
            ...KEY,
            year: years[wave],
            age: age + years[wave] - years[0],
            state,
            weight: 1000,
            cluster,
            person: `${cluster} ${member}`,
          })),
        );
      }),
    ),
  );
}
