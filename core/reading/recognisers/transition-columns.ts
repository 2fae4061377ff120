import { msg } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import type { Recogniser } from './recogniser.ts';

const MOVE = /^[mp]_?(\d)_?(\d)$/i;

/** Probabilities with a column for each move, such as m12 from state 1 to state 2. */
export const transitionColumns: Recogniser = ({ header }) => {
  const moves = header.names.flatMap((name) => {
    const match = MOVE.exec(name);
    return match ? [{ name, from: match[1], to: match[2] }] : [];
  });
  const origins = new Set(moves.map(({ from }) => from));
  const absorbing = [...new Set(moves.map(({ to }) => to))].filter((state) => !origins.has(state));
  if (moves.length < 4 || absorbing.length !== 1) return undefined;
  const stateName = (state: string): string => (origins.has(state) ? `state ${state}` : 'dead');
  const codes = (end: 'from' | 'to'): Record<string, string> =>
    Object.fromEntries(moves.map((move) => [move.name, stateName(move[end])]));
  return {
    publisher: 'Transition probabilities by column',
    kinds: ['transitions'],
    mapping: {
      readFrom: { from: 'headings', to: 'headings' },
      valueColumns: moves.map(({ name }) => name),
      constants: { quantity: 'probability' },
      codes: { from: codes('from'), to: codes('to') },
    },
    inference: note(
      'state-of-death',
      msg('State {state}, which nobody leaves, is read as death.', { state: absorbing[0] }),
    ),
  };
};
