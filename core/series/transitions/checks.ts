import { OLDEST_AGE } from '../../basics/ages.ts';
import { range } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { msg, optionRef, quote, runs } from '../../basics/message.ts';
import { note, warning, type Notify } from '../../basics/notices.ts';
import { ageAt, cellTotal, hasDeaths } from '../../demography/multistate/layout.ts';
import { FEWEST_MOVES } from '../../demography/multistate/oldest-ages.ts';
import { probabilitiesOf, type MultistateInput } from '../../demography/multistate/table.ts';
import { median } from '../../numerics/quantile.ts';
import { sum } from '../../numerics/summary.ts';

/** Public files often give everyone older as this age. */
const USUAL_TOP_AGE = 80;

/** With fewer moves than this in the middle cell, unsmoothed probabilities are mostly noise. */
const THIN_CELL = 10;
/** Below this last age, mortality or illness that stops rising there moves the figures a good deal. */
export const EARLY_CLOSING_AGE = 90;

const THIN = warning(
  'thin-transitions',
  'tenths',
  msg('Half the ages and origins have fewer than {count} moves, so their probabilities are mostly noise.', {
    count: THIN_CELL,
  }),
  {
    advice: msg('Smooth them over age ({option}).', { option: optionRef('smoothing') }),
    options: { smoothing: 'linear' },
  },
);

/** On a result this is a note, since its intervals allow for it. */
const SMALL_CELLS = note(
  'few-transitions',
  msg('Small cells: fewer than {count} people are observed in a state at some age.', { count: FEWEST_MOVES }),
  undefined,
  'intervals',
);

const RADIX_ASSUMED = warning(
  'radix-assumed',
  'tenths',
  msg(
    'Probabilities do not tell the shares in each state at the first age. They are taken to be those at which the moves of that age would settle.',
  ),
  { advice: msg('If you know them, set {option}.', { option: optionRef('radix') }) },
);

/** The indices of the ages whose moves reach the figures. */
function agesUsed({ layout, toAge = Infinity }: MultistateInput): number[] {
  return range(0, layout.ages - 1).filter((age) => ageAt(layout, age) < toAge);
}

/** Throws if the transitions give no table, and says what had to be assumed for one. */
export function checkInput(input: MultistateInput, states: string[], notify: Notify): void {
  const { layout, counts, counted, smoothing, toAge = Infinity } = input;
  const totals = states.map((_, origin) =>
    range(0, layout.ages - 1).map((age) => cellTotal(counts, layout, age, origin)),
  );
  const unseen = totals.findIndex((byAge) => sum(byAge) === 0);
  if (unseen >= 0) {
    throw new InputError(
      msg(
        'Nobody is observed to start from {state} at any age, so the moves from it are unknown. Pool years, or merge it with another state ({option}).',
        { state: quote(states[unseen]), option: optionRef('mergeStates') },
      ),
    );
  }
  // Throws if a smoothing does not converge, or the table cannot be closed.
  probabilitiesOf(input);
  const cells = agesUsed(input).flatMap((age) => totals.map((byAge) => byAge[age]));
  if (counted && smoothing === 'none' && cells.some((moves) => moves < FEWEST_MOVES))
    notify(median(cells) < THIN_CELL ? THIN : SMALL_CELLS);
  const gaps = agesUsed(input).filter(
    (age) => ageAt(layout, age) < EARLY_CLOSING_AGE && totals.every((byAge) => byAge[age] === 0),
  );
  if (gaps.length > 0) {
    const message = msg('There is a gap in the ages: nobody at all is observed at {ages}.', {
      ages: runs(gaps.map((age) => ageAt(layout, age))),
    });
    notify({ ...warning('transitions-age-gap', 'tenths', message), size: gaps.length });
  }
  const empty = agesUsed(input).find((age) => totals.some((byAge) => byAge[age] === 0));
  if (smoothing === 'none' && empty !== undefined) {
    const age = ageAt(layout, empty);
    const message = msg(
      'At some ages from {age} up, nobody starts from one of the states, and the moves of the nearest ages stand in. The table of transition probabilities shows where.',
      { age },
    );
    notify({ ...note('moves-borrowed', message, undefined, 'tenths'), size: OLDEST_AGE - age });
  }
  const end = ageAt(layout, layout.ages);
  if (!hasDeaths(layout) && end <= EARLY_CLOSING_AGE && end < toAge) {
    const message = msg(
      'The transitions end at age {age}. Older ages keep the shares in each state that are reached there.',
      { age: end },
    );
    notify(
      end < USUAL_TOP_AGE
        ? warning('transitions-end', 'years', message)
        : note('transitions-end', message, undefined, 'tenths'),
    );
  }
  if (!counted && !input.givenRadix) notify(RADIX_ASSUMED);
}
