import { InputError } from '../../basics/errors.ts';
import type { SeriesKey } from '../../basics/keys.ts';
import { msg, optionRef, type Words } from '../../basics/message.ts';
import type { Notify } from '../../basics/notices.ts';
import type { Transitions } from '../../demography/multistate/transitions.ts';
import type { Prevalence } from '../../demography/prevalence.ts';

/** The living states as reported, and where each state of the data goes among them. */
export interface StateMap {
  states: string[];
  given: string[];
  /** By given state. */
  places: number[];
}

export interface Reading {
  firstAge: number;
  /** Whether death is a destination. If not, those who die are left out. */
  withDeaths: boolean;
}

/** Gives the moves between states on demand, from a table of transitions or from a panel. */
export interface TransitionSource {
  states: string[];
  /** The selected series. */
  series: SeriesKey[];
  /** Every series of the data, and its shares in each state, in which to look for breaks. */
  all: SeriesKey[];
  shares(key: SeriesKey): Prevalence;
  hasDeaths(population: string): boolean;
  /** The ages at which the chain could begin, youngest first. */
  startsOf(population: string): number[];
  read(
    key: SeriesKey,
    reading: Reading,
    notify: Notify,
  ): { transitions: Transitions; flags: string[]; doubtful: boolean };
}

export const TRANSITIONS = msg('transitions');

export function checkStep(step: number, advice: Words): void {
  if (step !== 1 && step !== 2)
    throw new InputError(
      msg('The transitions span {step} years, and only steps of one or two can be used. {advice}', {
        step,
        advice,
      }),
    );
}

export function noMovesFrom(firstAge: number): InputError {
  return new InputError(
    msg('There are no transitions from age {age} on. Lower {option}.', {
      age: firstAge,
      option: optionRef('fromAge'),
    }),
  );
}
