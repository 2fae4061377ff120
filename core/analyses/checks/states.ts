import { attempt } from '../../basics/errors.ts';
import { msg, paragraph, quote } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { checkAllStates } from '../../demography/states.ts';
import { institutionShares } from '../../series/observations.ts';
import type { HealthOptions } from '../../series/options.ts';
import { indicatorsOf, mergedStates, misnaming } from '../../series/states.ts';
import { givenRadix } from '../../series/transitions/radix.ts';
import { leadingData } from './periods.ts';
import { doubt, mistake, refusal, type CheckContext, type Problem } from './problem.ts';

type Context = CheckContext<HealthOptions & { radix?: Record<string, number> }>;

/** The states of the result, in the user's order and after merging. Empty where those options are at fault. */
export function statesOf({ options, outline }: Context, data = leadingData(outline)): string[] {
  const merged = attempt(() => mergedStates(options.stateOrder ?? data?.states ?? [], options.mergeStates));
  return merged.ok ? merged.value.states : [];
}

function checkIndicators({ indicators = {} }: HealthOptions, states: string[]): Problem[] {
  const [misnamed] = Object.entries(indicators).flatMap(
    ([name, members]) => misnaming(name, members, states) ?? [],
  );
  return [
    ...refusal('indicators', () => indicatorsOf(states, { indicators })),
    ...(misnamed
      ? [mistake('indicators', paragraph(misnamed, msg('Change its name or its states.')), 'misnamed')]
      : []),
  ];
}

function checkWeights({ indicators, stateWeights }: HealthOptions, states: string[]): Problem[] {
  if (!stateWeights) return [];
  const refused = refusal('stateWeights', () =>
    checkAllStates(Object.keys(stateWeights), states, 'stateWeights'),
  );
  if (refused.length > 0) return refused;
  const s = states.findIndex((state, i) => i > 0 && stateWeights[state] > stateWeights[states[i - 1]]);
  const clash = refusal('indicators', () => indicatorsOf(states, { indicators, stateWeights }));
  if (s < 0) return clash;
  const message = msg(
    '{worse} is weighted above {better}. A weight of 1 is full health, and 0 is as bad as death.',
    {
      worse: quote(states[s]),
      better: quote(states[s - 1]),
    },
  );
  const remark = warning(
    'weights-rise',
    'whole',
    msg('A worse state of health has a higher weight than a better one.'),
  );
  return [...clash, doubt('stateWeights', message, remark)];
}

function checkAgainst(context: Context, given: string[]): Problem[] {
  const { options } = context;
  const { stateOrder, mergeStates, radix } = options;
  const order = stateOrder
    ? refusal('stateOrder', () => checkAllStates(stateOrder, given, 'stateOrder'))
    : [];
  if (order.length > 0) return order;
  const merged = attempt(() => mergedStates(stateOrder ?? given, mergeStates));
  if (!merged.ok) return [mistake('mergeStates', merged.message)];
  const { states } = merged.value;
  return [
    ...checkIndicators(options, states),
    ...checkWeights(options, states),
    ...refusal('radix', () => givenRadix(radix, states)),
  ];
}

/** Shares and transitions can have different states, and a model reads only one of them. */
export function checkStateOptions(context: Context): Problem[] {
  const { transitions, prevalence, survey } = context.outline;
  const findings = [transitions, prevalence, survey].flatMap((data) =>
    data?.states.length ? [checkAgainst(context, data.states)] : [],
  );
  return findings.some((problems) => problems.length === 0) ? [] : (findings[0] ?? []);
}

/** A higher share at these ages is likely to be a percentage. */
const MOST_IN_INSTITUTIONS = { share: 0.5, belowAge: 80 };

export function checkInstitutions({ options }: Context): Problem[] {
  return (['institutions', 'maleInstitutions'] as const).flatMap((option) => {
    const shares = attempt(() => institutionShares(options[option], option));
    if (!shares.ok) return [mistake(option, shares.message)];
    const { ages = [], values = [] } = shares.value ?? {};
    const { share, belowAge } = MOST_IN_INSTITUTIONS;
    if (!ages.some(({ end }, i) => end <= belowAge && values[i] > share)) return [];
    const message = msg('These look like percentages. Give shares: 0.008 for 0.8%.');
    const assumed = msg('Over half of an age group below {belowAge} is taken to live in institutions.', {
      belowAge,
    });
    return [doubt(option, message, warning('institutions-high', 'whole', assumed))];
  });
}
