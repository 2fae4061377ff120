import { lastOf } from '../../core/basics/collections.ts';
import type { Scope } from './scope.ts';
import type { OptionField, Options } from './shape.ts';

/** The indicators that offices usually publish from these states, which run from best to worst. */
export function suggestIndicators(states: string[]): Record<string, string[]> {
  if (states.length < 2) return {};
  const good = states.filter((state) => /^(excellent|(very )?good)/i.test(state));
  if (good.length > 0) return { hle: good };
  const [best] = states;
  if (!states.some((state) => /limit|disab|sever|free|none|depend/i.test(state))) return { hle: [best] };
  const notSevere = states.filter((state) => !/^(sever|strong)/i.test(state));
  const graded = notSevere.length > 1 && notSevere.length < states.length;
  return { dfle: [best], ...(graded && { sdfle: notSevere }) };
}

export const DIMENSIONS = ['year', 'sex', 'population'] as const;
export type Dimension = (typeof DIMENSIONS)[number];
export type Side = Partial<Record<Dimension, string | number>>;

export function valuesAlong(dimension: Dimension, scope: Scope): (string | number)[] {
  return { year: scope.years, sex: scope.sexes, population: scope.populations }[dimension];
}

export function dimensionOf(side: Side | undefined): Dimension | undefined {
  return DIMENSIONS.find((dimension) => side?.[dimension] !== undefined);
}

/** The first year against the last; or else the first two sexes or populations. */
export function suggestSides(fields: OptionField[], scope: Scope, along?: Dimension): Options {
  const dimension = along ?? DIMENSIONS.find((one) => valuesAlong(one, scope).length > 1);
  if (!dimension) return {};
  const values = valuesAlong(dimension, scope);
  const pair = [values[0], dimension === 'year' ? lastOf(values) : values[1]];
  const sides = fields.filter((field) => field.control === 'side');
  return Object.fromEntries(sides.map(({ name }, i) => [name, { [dimension]: pair[i] }]));
}

/** What the data suggest for the options that a definition cannot give a default. */
export function suggestOptions(fields: OptionField[], scope: Scope): Options {
  const indicators = suggestIndicators(scope.states);
  const takesIndicators = fields.some((field) => field.name === 'indicators');
  return { ...(takesIndicators && { indicators }), ...suggestSides(fields, scope) };
}
