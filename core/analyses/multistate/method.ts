import { unique } from '../../basics/collections.ts';
import { hasDeaths } from '../../demography/multistate/layout.ts';
import type { MultistateInput } from '../../demography/multistate/table.ts';
import { levelText } from '../../report/columns.ts';
import { counted } from '../../basics/text.ts';

function chainMethod({ layout }: MultistateInput): string {
  const steps = `People move between states, recoveries included, in steps of ${counted(layout.step, 'year')}, and spend half of each step in the state that they leave.`;
  return hasDeaths(layout)
    ? `${steps} Death is one of the moves, and the last age's probabilities repeat for ever.`
    : `${steps} The moves are those of survivors, and share out the ordinary life table's person-years at each age; ages past the last move keep the shares reached there. Mortality is thus the same in every state.`;
}

function probabilityMethod({ smoothing, counted, givenRadix }: MultistateInput): string {
  const observed = counted ? "each move's share of the moves from its age and origin" : 'as given';
  const probabilities =
    smoothing === 'none' ? observed : `a multinomial logit for each origin, ${smoothing} in age`;
  const implied = counted ? "the origins' mean shares" : 'the shares at which its moves would settle';
  return `Transition probabilities are ${probabilities}. The whole population starts at the first age with ${givenRadix ? 'the given shares' : implied}, the same in every year.`;
}

export function multistateMethod(inputs: readonly MultistateInput[]): string[] {
  return unique([...inputs.map(chainMethod), ...inputs.map(probabilityMethod)]);
}

export function bootstrapMethod(
  inputs: readonly MultistateInput[],
  { level, resamples, seed }: { level: number; resamples: number; seed: number },
): string[] {
  if (!inputs.some((input) => input.counted)) return [];
  const drawn = inputs.some(({ panel }) => panel)
    ? "the panel's clusters, or its people where there are none, within strata"
    : 'the moves from each age and origin';
  return [
    `The multistate ${levelText(level)} intervals are percentiles of ${counted(resamples, 'bootstrap resample')} of ${drawn} (seed ${seed}). The radix and any ordinary life table are taken as exact.`,
  ];
}
