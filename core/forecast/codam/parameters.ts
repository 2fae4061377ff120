import { lastOf, range } from '../../basics/collections.ts';
import { ageAt, hasDeaths, type Layout } from '../../demography/multistate/layout.ts';
import type { Parameters } from '../model.ts';
import type { TransitionFit } from './fit.ts';

export function transitionParameters(fit: TransitionFit, layout: Layout, states: string[]): Parameters {
  const destinations = hasDeaths(layout) ? [...states, 'dead'] : states;
  const ages = range(0, layout.ages - 1).map((age) => ageAt(layout, age));
  const [, gamma, ...rest] = fit.factors;
  const rho = rest.length > 1 ? rest[0] : undefined;
  return {
    part: 'Transitions',
    cells: ages.flatMap((age) =>
      states.flatMap((from) => destinations.map((to) => ({ age, state: `${from} → ${to}` }))),
    ),
    components: fit.components,
    residuals: fit.residuals,
    factors: {
      beta: destinations.map((state, to) => ({ state, value: lastOf(rest)[to] })),
      gamma: ages
        .flatMap((age) => (rho ? ['all'] : states).map((state) => ({ age, state })))
        .map((cell, i) => ({ ...cell, value: gamma[i] })),
      rho: rho ? states.map((state, from) => ({ state, value: rho[from] })) : [],
    },
  };
}
