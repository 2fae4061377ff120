import { findQuantity } from './quantity.ts';
import { anyOf, wordsOf } from '../../dataset/words.ts';

const STATE_WORDS = anyOf(
  '(un)?limited|limitations?|disabled|disability|(un)?healthy|severe(ly)?|(good|bad|poor|fair) health',
  'eingeschrankt|einschrankung(en)?|limite(e|s|es)?|limitad[oa]s?|limitacion(es)?|limitazioni|beperkt|begransad',
);

/** Whether a text speaks of a state of health. "Healthy life years" and "disability-adjusted life years" do not. */
export function namesState(text: string): boolean {
  return STATE_WORDS.test(wordsOf(text)) && findQuantity(text) !== 'hale' && !/life years/i.test(text);
}
