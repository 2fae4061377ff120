import { groupBy } from '../../basics/collections.ts';
import { msg, paragraph, type Words } from '../../basics/message.ts';
import { hasDeaths } from '../../demography/multistate/layout.ts';
import type { MultistateInput } from '../../demography/multistate/table.ts';
import { levelValue } from '../../report/columns.ts';
import { readingMethod } from '../compare/reading-tables.ts';

function chainMethod({ layout, toAge }: MultistateInput): Words {
  return paragraph(
    msg(
      'People move between states, recoveries included, in steps of {step, plural, one {# year} other {# years}}, and spend half of each step in the state that they leave.',
      { step: layout.step },
    ),
    hasDeaths(layout)
      ? msg('Death is one of the moves.')
      : msg(
          "The moves are those of survivors, and share out the ordinary life table's person-years at each age; ages past the last move keep the shares reached there. Mortality is thus the same in every state. Where people in poor health die sooner, that overstates their years in it.",
        ),
    toAge === undefined
      ? hasDeaths(layout) && msg("The last age's probabilities repeat for ever.")
      : msg('Only the years before age {toAge} count.', { toAge }),
    msg(
      "The figures describe a cohort that lives by one period's transitions, not the future of anyone alive in it.",
    ),
  );
}

function probabilityMethod({ smoothing, counted, givenRadix, ageOffset, panel }: MultistateInput): Words {
  return paragraph(
    msg(
      "{source, select, given {Transition probabilities are as given.} none {A transition probability is the move's share of the moves from its age and origin.} linear {Transition probabilities come from a multinomial logit for each origin, linear in age.} other {Transition probabilities come from a multinomial logit for each origin, quadratic in age.}}",
      { source: smoothing === 'none' && !counted ? 'given' : smoothing },
    ),
    panel?.lost.includes(1) &&
      msg(
        'The risk of dying rests on all origins, and the moves among survivors on those who answered again.',
      ),
    ageOffset > 0 &&
      msg(
        '{smoothing, select, none {Since the people counted at an age are older than it, the probabilities are interpolated to exact ages.} other {Since the people counted at an age are older than it, the logit is evaluated at exact ages.}}',
        { smoothing },
      ),
    msg(
      "{radix, select, given {The whole population starts at the first age with the given shares, the same in every year.} observed {The whole population starts at the first age with the origins' mean shares, the same in every year.} other {The whole population starts at the first age with the shares at which its moves would settle, the same in every year.}}",
      { radix: givenRadix ? 'given' : counted ? 'observed' : 'settled' },
    ),
  );
}

export function multistateMethod(inputs: readonly MultistateInput[]): Words[] {
  const all = [...inputs.map(chainMethod), ...inputs.map(probabilityMethod)];
  return [...groupBy(all, (words) => JSON.stringify(words)).values()].map(([words]) => words);
}

export function bootstrapMethod(
  inputs: readonly MultistateInput[],
  { level, resamples, seed }: { level: number; resamples: number; seed: number },
): Words[] {
  if (!inputs.some((input) => input.counted)) return [];
  return [
    paragraph(
      msg(
        "{panel, select, true {The multistate {level} intervals are percentiles of {resamples, number} bootstrap resamples of the panel's clusters, or its people where there are none, within strata (seed {seed}).} other {The multistate {level} intervals are percentiles of {resamples, number} bootstrap resamples of the moves from each age and origin, taken as a simple random sample (seed {seed}).}}",
        { panel: inputs.some(({ panel }) => panel), level: levelValue(level), resamples, seed },
      ),
      inputs[0].givenRadix
        ? msg('The given shares at the first age are taken as exact.')
        : msg('The shares at the first age are drawn anew with them.'),
      inputs.some(({ deaths }) => deaths)
        ? msg('Where the life table has numbers of deaths, the chance in them is included.')
        : inputs.some(({ lifeTable }) => lifeTable) && msg('The life table is taken as exact.'),
    ),
  ];
}

export function changeMethod(indicator: string): Words {
  return paragraph(
    msg(
      'A change is a period less the first. Its standard error comes from the same resamples, and its interval is normal.',
    ),
    readingMethod(indicator),
  );
}
