import { listOf } from '../../core/basics/text.ts';
import { describeValue } from './describe.ts';
import type { OptionField, Options } from './shape.ts';

/** The options after a remedy, in which null takes one away. */
export function withRemedy(options: Options, change: Options): Options {
  return Object.fromEntries(Object.entries({ ...options, ...change }).filter(([, value]) => value !== null));
}

function describeChange(field: OptionField, value: unknown): string {
  const name = `“${field.label}”`;
  if (typeof value === 'boolean') return `turn ${value ? 'on' : 'off'} ${name}`;
  if (field.name === 'mergeStates')
    return `merge ${listOf(Object.values(value as Record<string, string[]>).flatMap((states) => states.map((state) => `“${state}”`)))}`;
  const text = describeValue(value, field);
  return `set ${name} to ${typeof value === 'string' ? `“${text}”` : text}`;
}

/** "set “Forecast to” to 2040": the first change, from which any other follows. Undefined if it cannot be applied. */
export function describeRemedy(
  change: Options | undefined,
  fields: readonly OptionField[],
): string | undefined {
  const entries = Object.entries(change ?? {});
  const found = entries.map(([name]) => fields.find((field) => field.name === name));
  if (!found[0] || found.includes(undefined)) return undefined;
  const [[, value]] = entries;
  return value === null ? `clear “${found[0].label}”` : describeChange(found[0], value);
}
