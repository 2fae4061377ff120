import { InputError } from '../../basics/errors.ts';
import { msg, optionRef } from '../../basics/message.ts';
import { warning, type Notify } from '../../basics/notices.ts';
import type { LifeTable } from '../life-table.ts';

/** No population's members reach this age on average, from any age. */
export const IMPLAUSIBLE_AGE = 115;
/** Not even famine or war has brought death rates above this before old age. */
export const HIGHEST_RATE = { rate: 1, belowAge: 85 };

const CHECK_UNITS = msg(
  'Check the units, such as exposure in thousands or rates per 1,000, and that deaths and exposure belong together.',
);

/** A wrong unit gives a table that is sound in form, so its figures are held against what people can do. */
export function checkPlausible({ ages, rates, survivors, expectancies }: LifeTable, notify: Notify): void {
  const extinct = survivors.findIndex((alive) => !(alive > 0));
  if (extinct >= 0)
    throw new InputError(
      msg('At these death rates nobody survives to age {age}. {advice}', {
        age: ages[extinct].start,
        advice: CHECK_UNITS,
      }),
    );
  if (ages.some(({ start }, i) => start < HIGHEST_RATE.belowAge && rates[i] > HIGHEST_RATE.rate))
    notify(
      warning(
        'impossible-rate',
        'whole',
        msg('A death rate below age {belowAge} exceeds {rate}.', HIGHEST_RATE),
        { advice: CHECK_UNITS },
      ),
    );
  if (ages.some(({ start }, i) => start + expectancies[i] > IMPLAUSIBLE_AGE))
    notify(
      warning(
        'impossible-age',
        'whole',
        msg('People of some age would on average live beyond {age}.', { age: IMPLAUSIBLE_AGE }),
        {
          advice: msg(
            'If the oldest ages have few deaths, lower {option} or pool years. Otherwise check the units.',
            { option: optionRef('openAge') },
          ),
        },
      ),
    );
}

const IMPOSSIBLE_BOUND = warning(
  'impossible-bound',
  'intervals',
  msg(
    'An upper bound of life expectancy implies a mean age at death above {age}, which is not credible: the deaths are too few for such an interval.',
    { age: IMPLAUSIBLE_AGE },
  ),
  { advice: msg('Pool years ({option}).', { option: optionRef('poolYears') }) },
);

/** Says so where a printed upper bound, one for each age, is beyond what people can do although its estimate is not. */
export function checkUpperBounds(
  { ages, expectancies }: LifeTable,
  bounds: readonly number[],
  notify: Notify,
): void {
  const isBeyond = (years: readonly number[]): boolean =>
    ages.some(({ start }, i) => start + years[i] > IMPLAUSIBLE_AGE);
  if (isBeyond(bounds) && !isBeyond(expectancies)) notify(IMPOSSIBLE_BOUND);
}
