import { InputError } from '../../basics/errors.ts';
import { figure, msg, optionRef } from '../../basics/message.ts';
import { checkAllStates } from '../../demography/states.ts';
import { sum } from '../../numerics/summary.ts';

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
