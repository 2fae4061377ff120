import { groupsFromStarts } from '../../basics/ages.ts';
import { groupBy, range } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { sum } from '../../numerics/summary.ts';
import type { Prevalence } from '../prevalence.ts';
import { runChain } from './chain.ts';
import { ageAt, cellTotal } from './layout.ts';
import { probabilitiesOf, radixOf, type MultistateInput } from './table.ts';
import type { Transitions } from './transitions.ts';

/** The shares in each state by five years of age: those of the origins or, where nobody was counted, those that the moves imply. */
export function sharesByFives(transitions: Transitions, states: string[]): Prevalence {
  const { layout, counts, counted } = transitions;
  const input: MultistateInput = { ...transitions, smoothing: 'none' };
  const ages = range(0, layout.ages - 1);
  const people = counted
    ? ages.map((age) => states.map((_, s) => cellTotal(counts, layout, age, s)))
    : runChain(probabilitiesOf(input), layout, radixOf([input])).occupancy;
  const fives = [
    ...groupBy(
      ages.filter((age) => sum(people[age]) > 0),
      (age) => Math.floor(ageAt(layout, age) / 5),
    ).values(),
  ];
  if (fives.length === 0) throw new InputError(msg('The transitions hold no moves.'));
  const totals = fives.map((own) => states.map((_, s) => sum(own.map((age) => people[age][s]))));
  const sizes = totals.map((own) => (counted ? sum(own) : NaN));
  return {
    groups: groupsFromStarts(fives.map(([first]) => ageAt(layout, first))),
    states,
    shares: totals.map((own) => own.map((total) => total / sum(own))),
    respondents: sizes,
    effectiveSizes: sizes,
  };
}
