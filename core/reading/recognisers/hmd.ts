import { InputError } from '../../basics/errors.ts';
import { titleLines } from '../mapping/header.ts';
import type { Recogniser } from './recogniser.ts';

/** The Human Mortality Database's text files. The title names the population, the quantity and a life table's sex. */
export const hmd: Recogniser = ({ table, header }) => {
  const title = titleLines(table, header).find(
    (line) => /last modified/i.test(line) && /\(.*(period|cohort|year|abridged|lexis)/i.test(line),
  );
  if (!title) return undefined;
  if (/\(cohort/i.test(title)) {
    throw new InputError(
      'the table is by year of birth, and Halecast works by calendar year. Download the period table.',
    );
  }
  return {
    publisher: 'Human Mortality Database',
    mapping: {
      skipEmpty: false,
      ...(/population size/i.test(title) && { constants: { quantity: 'stockStart' } }),
      ...(/lexis triangle/i.test(title) && { addUp: true }),
    },
  };
};
