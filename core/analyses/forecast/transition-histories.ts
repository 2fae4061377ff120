import { InputError } from '../../errors.ts';
import type { RunContext } from '../definition.ts';
import type { Histories } from './histories.ts';

/** The options that reading transitions adds to a forecast's. */
export const transitionOptions = {};

export function loadTransitionHistories(_context: RunContext): Histories {
  throw new InputError('No model forecasts from transitions. Add "prevalence" or "survey".');
}
