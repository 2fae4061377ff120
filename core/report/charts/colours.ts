import type { Cell, Sex } from '../../basics/keys.ts';
import { legible, LIGHT, rampColour, type Theme } from './palette.ts';

/** Columns whose values are indicators or health states. */
export const HEALTH_COLUMNS = ['indicator', 'state', 'from', 'to', 'start'];

const INDICATORS = new Map([
  ['hly', '#0072b2'],
  ['dfle', '#4a55c0'],
  ['sdfle', '#56b4e9'],
  ['hle', '#0092a8'],
  ['hale', '#cc79a7'],
  ['bphale', '#a23b72'],
  ['bple', '#56657a'],
  ['daly', '#b5306e'],
  ['yll', '#56657a'],
  ['yld', '#e69f00'],
]);

/** Usual states have their place on the ramp, whichever others a result has. */
const STATES = new Map(
  [
    ['none', 'healthy', 'free', 'good'],
    ['mild'],
    ['moderate', 'some', 'fair'],
    ['severe', 'limited', 'unhealthy', 'disabled'],
  ].flatMap((names, place) => names.map((name) => [name, rampColour(place, 4)] as const)),
);

function hashOf(text: string): number {
  return [...text].reduce((hash, character) => (31 * hash + (character.codePointAt(0) ?? 0)) % 9973, 0);
}

function healthColour(code: Cell, states: readonly Cell[], theme: Theme): string | undefined {
  if (code === 'le') return theme.colours[6];
  if (code === 'dead') return theme.muted;
  const usual = states.map((state) => STATES.get(String(state)));
  const areUsual = new Set(usual).size === states.length && !usual.includes(undefined);
  const name = String(code);
  if (states.includes(code) && !INDICATORS.has(name) && !areUsual)
    return rampColour(states.indexOf(code), states.length);
  const fixed = INDICATORS.get(name);
  return fixed ? legible(fixed, theme, theme.background === LIGHT.background ? 2.2 : 4.5) : STATES.get(name);
}

function fixedColour(column: string, code: Cell, states: readonly Cell[], theme: Theme): string | undefined {
  if (column === 'sex') return theme.sexes[code as Sex];
  if (HEALTH_COLUMNS.includes(column)) return healthColour(code, states, theme);
  if (column === 'population') return undefined;
  if (code === 'observed') return theme.colours[6];
  if (code === 'above' || code === 'below') return theme.colours[code === 'above' ? 0 : 1];
  return code === 'similar' ? legible(theme.faint, theme, 3) : undefined;
}

interface Colouring {
  column: string;
  /** Those drawn, and all that the result has: a filter does not repaint what it leaves. */
  values: readonly Cell[];
  all: readonly Cell[];
  states: readonly Cell[];
}

/** A colour for each value. A sex, indicator or state has the same one in every chart of every result. */
export function coloursOf({ column, values, all, states }: Colouring, theme: Theme): string[] {
  const fixed = values.map((value) => fixedColour(column, value, states, theme));
  const taken = new Set(fixed);
  const { colours } = theme;
  return values.map((value, i) => {
    const own = fixed[i];
    if (own) return own;
    // An indicator of the user's own goes by its name, which is the same from one result to the next.
    const first = HEALTH_COLUMNS.includes(column)
      ? 1 + (hashOf(String(value)) % 5)
      : Math.max(0, all.indexOf(value));
    const turns = colours.map((_, step) => colours[(first + step) % colours.length]);
    const colour = turns.find((one) => !taken.has(one)) ?? turns[0];
    taken.add(colour);
    return colour;
  });
}
