import { findQuantity } from './quantity.ts';
import { anyOf, oneOf, wordsOf } from '../../dataset/words.ts';

const STATE_WORDS = anyOf(
  '(un)?limited|limitations?|disabled|disability|(un)?healthy|severe(ly)?|(good|bad|poor|fair) health',
  'eingeschrankt|einschrankung(en)?|limite(e|s|es)?|limitad[oa]s?|limitacion(es)?|limitazioni|beperkt|begransad',
);

/** Whether a text speaks of a state of health. "Healthy life years" and "disability-adjusted life years" do not. */
export function namesState(text: string): boolean {
  return STATE_WORDS.test(wordsOf(text)) && findQuantity(text) !== 'hale' && !/life years/i.test(text);
}

const INTERVAL = anyOf(
  '[lu]c[il]|ci ?(95|9[059])?|ic ?(95)?|ki|confidence|confiance|confianza|confidenza|konfidens\\w*|\\w*konfidenz\\w*|betrouwbaarheid\\w*',
  '(lower|upper|low|high) (95|bound|limit|estimate)|95 (lower|upper)|(unter|ober)(e )?grenze|(onder|boven)grens|(nedre|ovre) gra\\w+',
  '(borne|limite) (inf|sup)\\w*|margin of error|moe|felmarginal|standard error|std err(or)?|standardfehler|coefficient of variation',
);
const BOUND = oneOf(
  '(.* )?(lower|upper|lwr|upr|lb|ub|ll|ul|lo|hi|se|rse|cv)( 95)?',
  'min|max|[pq] ?(2|97) 5',
);

/** Whether a heading or label names the bound of an interval, or another measure of precision. */
export function namesPrecision(text: string): boolean {
  const words = wordsOf(text);
  return INTERVAL.test(words) || BOUND.test(words);
}

/** Whether a heading names a column of a life table or of Sullivan's calculation. */
export function namesWorking(text: string): boolean {
  const quantity = findQuantity(text);
  if (!quantity || ['share', 'count', 'n', 'lower', 'upper', 'mean', 'probability'].includes(quantity))
    return false;
  // "Population with a disability" is a state, and "years lived with a disability" is not.
  return !STATE_WORDS.test(wordsOf(text)) || /years|expectan|[lt]x/i.test(text);
}
