import type { Words } from './message.ts';
import { spell } from './spelling.ts';

/** A fault in what the user supplied. Its words name the place and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly words: Words;

  constructor(words: Words) {
    super(spell(words));
    this.words = words;
  }
}

/** A value, or why the input gave none. Plain data, so it can cross between processes. */
export type Outcome<T> = { ok: true; value: T } | { ok: false; message: Words };

/** Catches bad input only: a bug must still stop the whole run. */
export function attempt<T>(compute: () => T): Outcome<T> {
  try {
    return { ok: true, value: compute() };
  } catch (error) {
    if (error instanceof InputError) return { ok: false, message: error.words };
    throw error;
  }
}
