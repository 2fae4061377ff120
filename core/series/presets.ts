import { range } from '../basics/collections.ts';
import type { HealthOptions } from './options.ts';

type Preset = NonNullable<HealthOptions['preset']>;

const fiveYearly = (first: number, last: number): number[] =>
  range(first, last).filter((age) => age % 5 === 0);

const PRESET_OPTIONS: Record<Preset, HealthOptions> = {
  eurostat: { fromAge: 0, openAge: 85, a0: 0.2 },
  ons: { abridged: true, openAge: 90, a0: 0.1, poolYears: 3 },
};

/** The first ages of the groups into which each publisher puts its respondents. */
export const PRESET_AGE_GROUPS: Record<Preset, number[]> = {
  eurostat: [16, ...fiveYearly(20, 85)],
  ons: [0, 1, ...fiveYearly(5, 90)],
};

/** The options, with the preset's values for those of `known` that were left empty. */
export function withPreset(
  options: Record<string, unknown>,
  known: readonly string[],
): Record<string, unknown> {
  const { preset } = options as HealthOptions;
  const filled = Object.entries(preset ? PRESET_OPTIONS[preset] : {}).filter(
    ([key]) => known.includes(key) && options[key] === undefined,
  );
  return { ...options, ...Object.fromEntries(filled) };
}

/** Whether the option has the value that the preset gives it. */
export function isPresetValue(options: HealthOptions, key: keyof HealthOptions): boolean {
  return options.preset !== undefined && PRESET_OPTIONS[options.preset][key] === options[key];
}
