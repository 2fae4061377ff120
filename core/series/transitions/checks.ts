import { range } from '../../basics/collections.ts';
import { ageAt, cellTotal, hasDeaths } from '../../demography/multistate/layout.ts';
import { FEWEST_MOVES, missesDeaths } from '../../demography/multistate/oldest-ages.ts';
import { estimateProbabilities } from '../../demography/multistate/probabilities.ts';
import type { MultistateInput } from '../../demography/multistate/table.ts';
import { checkAllStates } from '../../demography/states.ts';
import { InputError } from '../../basics/errors.ts';
import { median } from '../../numerics/quantile.ts';
import { sum } from '../../numerics/summary.ts';
import { figure, msg, optionRef, quote, runs } from '../../basics/message.ts';
import { note, warning, type Remedy, type Notify } from '../../basics/notices.ts';

export function givenRadix(
  radix: Record<string, number> | undefined,
  states: string[],
): number[] | undefined {
  if (!radix) return undefined;
  checkAllStates(Object.keys(radix), states, 'radix');
  const total = sum(Object.values(radix));
  if (Math.abs(total - 1) > 0.02)
    throw new InputError(
      msg('{option}: the shares sum to {total}. Make them sum to 1.', {
        option: optionRef('options.radix'),
        total: figure(total, 3),
      }),
    );
  return states.map((state) => radix[state] / total);
}

/** With fewer moves than this in the middle cell, unsmoothed probabilities are mostly noise. */
const THIN_CELL = 10;
/** Below this last age, mortality that stops rising there lengthens life a good deal. */
const EARLY_CLOSING_AGE = 90;

function checkOrigins(
  { layout, counts, counted, smoothing }: MultistateInput,
  states: string[],
  notify: Notify,
): void {
  const ages = range(0, layout.ages - 1);
  const totals = states.map((_, origin) => ages.map((age) => cellTotal(counts, layout, age, origin)));
  totals.forEach((byAge, origin) => {
    if (sum(byAge) === 0) {
      throw new InputError(
        msg(
          'Nobody is observed to start from {state} at any age, so the moves from it are unknown. Pool years, or merge it with another state ({option}).',
          { state: quote(states[origin]), option: optionRef('mergeStates') },
        ),
      );
    }
  });
  if (counted && smoothing === 'none' && median(totals.flat()) < THIN_CELL)
    notify(
      warning(
        'thin-transitions',
        'tenths',
        msg(
          'Half the ages and origins have fewer than {count} moves, so their probabilities are mostly noise.',
          { count: THIN_CELL },
        ),
        {
          advice: msg('Smooth them over age ({option}).', { option: optionRef('smoothing') }),
          options: { smoothing: 'linear' },
        },
      ),
    );
}

export function lifeTableRemedy(isGiven: boolean): Remedy {
  const option = optionRef('mortalityFrom');
  return isGiven
    ? {
        advice: msg('Take mortality from the life table instead ({option}).', { option }),
        options: { mortalityFrom: 'life-table' },
      }
    : { advice: msg('Add mortality data, and use their life table ({option}).', { option }) };
}

/** Throws if the transitions give no table, and says what had to be assumed for one. */
export function checkInput(
  input: MultistateInput,
  states: string[],
  hasMortality: boolean,
  notify: Notify,
): void {
  checkOrigins(input, states, notify);
  const { layout, counts, smoothing } = input;
  const { closedFrom, raised } = estimateProbabilities(input, smoothing);
  if (raised) {
    notify(
      warning(
        'old-age-mortality-raised',
        'tenths',
        msg(
          'The oldest ages have under {count} moves each, and too few deaths to close the table. Their mortality is raised to about the lowest known in any population.',
          { count: FEWEST_MOVES },
        ),
      ),
    );
  }
  if (hasDeaths(layout) && input.counted && missesDeaths(counts, layout)) {
    notify(
      warning(
        'deaths-missed',
        'years',
        msg(
          'Fewer old people die in these transitions than in any real population, so the expectancies are too high. Panels often miss deaths.',
        ),
        lifeTableRemedy(hasMortality),
      ),
    );
  }
  const lastAge = ageAt(layout, layout.ages - 1);
  if (closedFrom !== undefined)
    notify(
      warning(
        'closing-age-pooled',
        'tenths',
        msg(
          'At the closing age some people would never die, so the oldest ages are pooled to close the table.',
        ),
      ),
    );
  if (hasDeaths(layout) && lastAge < EARLY_CLOSING_AGE) {
    notify(
      warning(
        'transitions-close-early',
        'years',
        msg(
          'The transitions of age {age} repeat for ever, though mortality rises with age. Unless they cover all older people, life expectancy is too high.',
          { age: lastAge },
        ),
        lifeTableRemedy(hasMortality),
      ),
    );
  }
  if (!hasDeaths(layout) && lastAge < EARLY_CLOSING_AGE)
    notify(
      note(
        'transitions-end',
        msg(
          'The transitions end at age {age}. Older ages keep the shares in each state that are reached there.',
          { age: lastAge + layout.step },
        ),
        undefined,
        'tenths',
      ),
    );
  if (!input.counted && !input.givenRadix) {
    notify(
      warning(
        'radix-assumed',
        'tenths',
        msg(
          'Probabilities do not tell the shares in each state at the first age. They are taken to be those at which the moves of that age would settle.',
        ),
        { advice: msg('If you know them, set {option}.', { option: optionRef('radix') }) },
      ),
    );
  }
}

/** One notice for each origin of a population and sex, whatever the number of its periods. */
export function noteBorrowing(inputs: readonly MultistateInput[], states: string[], notify: Notify): void {
  states.forEach((state, origin) => {
    const ages = inputs.flatMap(({ layout, counts, smoothing }) =>
      range(0, smoothing === 'none' ? layout.ages - 1 : -1)
        .filter((age) => cellTotal(counts, layout, age, origin) === 0)
        .map((age) => ageAt(layout, age)),
    );
    if (ages.length === 0) return;
    notify(
      note(
        'moves-borrowed',
        msg(
          '{periods, plural, one {Nobody starts from {state} at age {ages}.} other {Nobody starts from {state} at age {ages} in some years.}} The moves of the nearest ages stand in.',
          { periods: inputs.length, state: quote(state), ages: runs(ages) },
        ),
      ),
    );
  });
}
