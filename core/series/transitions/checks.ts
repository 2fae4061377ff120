import { range } from '../../basics/collections.ts';
import { ageAt, cellTotal, hasDeaths } from '../../demography/multistate/layout.ts';
import { FEWEST_MOVES, missesDeaths } from '../../demography/multistate/oldest-ages.ts';
import { estimateProbabilities } from '../../demography/multistate/probabilities.ts';
import type { MultistateInput } from '../../demography/multistate/table.ts';
import { checkAllStates } from '../../demography/states.ts';
import { InputError } from '../../basics/errors.ts';
import { median } from '../../numerics/quantile.ts';
import { sum } from '../../numerics/summary.ts';
import type { Notify } from '../../basics/notices.ts';
import { listOfRuns, quoted } from '../../basics/text.ts';

export function givenRadix(
  radix: Record<string, number> | undefined,
  states: string[],
): number[] | undefined {
  if (!radix) return undefined;
  checkAllStates(Object.keys(radix), states, 'radix');
  const total = sum(Object.values(radix));
  if (Math.abs(total - 1) > 0.02)
    throw new InputError(`options.radix: the shares sum to ${Number(total.toFixed(4))}. Make them sum to 1.`);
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
    const state = quoted(states[origin]);
    if (sum(byAge) === 0) {
      throw new InputError(
        `Nobody is observed to start from ${state} at any age, so the moves from it are unknown. Pool years, or merge it with another state (mergeStates).`,
      );
    }
  });
  if (counted && smoothing === 'none' && median(totals.flat()) < THIN_CELL)
    notify(
      'warning',
      `Half the ages and origins have fewer than ${THIN_CELL} moves. Smooth the probabilities over age (smoothing).`,
    );
}

/** Throws if the transitions give no table, and says what had to be assumed for one. */
export function checkInput(input: MultistateInput, states: string[], notify: Notify): void {
  checkOrigins(input, states, notify);
  const { layout, counts, smoothing } = input;
  const { closedFrom, raised } = estimateProbabilities(input, smoothing);
  if (raised) {
    notify(
      'warning',
      `The oldest ages have under ${FEWEST_MOVES} moves each, and too few deaths to close the table. Their mortality is raised to about the lowest known in any population.`,
    );
  }
  if (hasDeaths(layout) && input.counted && missesDeaths(counts, layout)) {
    notify(
      'warning',
      'Fewer old people die in these transitions than in any real population, so the expectancies are too high. Panels often miss deaths: add mortality data, and use their life table (mortalityFrom).',
    );
  }
  const lastAge = ageAt(layout, layout.ages - 1);
  if (closedFrom !== undefined)
    notify(
      'warning',
      `At the closing age some people would never die, so the ages from ${closedFrom} are pooled to close the table.`,
    );
  if (hasDeaths(layout) && lastAge < EARLY_CLOSING_AGE) {
    notify(
      'warning',
      `The transitions of age ${lastAge} repeat for ever, though mortality rises with age. Unless they cover all older people, life expectancy is too high: take mortality from a life table (mortalityFrom).`,
    );
  }
  if (!hasDeaths(layout) && lastAge < EARLY_CLOSING_AGE)
    notify(
      'info',
      `The transitions end at age ${lastAge + layout.step}. Older ages keep the shares in each state that are reached there.`,
    );
  if (!input.counted && !input.givenRadix) {
    notify(
      'warning',
      "Probabilities do not tell the shares in each state at the first age. They are taken to be those at which that age's moves would settle; set radix if you know them.",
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
    const when = inputs.length > 1 ? ' in some years' : '';
    notify(
      'info',
      `Nobody starts from ${quoted(state)} at age ${listOfRuns(ages)}${when}. The nearest ages' moves stand in.`,
    );
  });
}
