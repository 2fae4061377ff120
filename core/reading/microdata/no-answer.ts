import { anyOf, oneOf, wordsOf } from '../../dataset/words.ts';

const WITHIN = anyOf(
  'refus(ed|al|es?|e de repondre)|(don t|dont|do not|doesn t|does not|did not) know|no (answer|response|reply)|non ?response',
  'not (stated|answered|asked|ascertained|applicable|available|known|reported|recorded)|prefer(s|red)? not|rather not|declined',
  'weiss nicht|weis nicht|keine (angabe|antwort)|verweiger\\w+|ne sai[st] pas|non reponse|sans reponse|no sabe|no contesta|no consta',
  'non s[ao]|non risponde|rifiut[ao]|nao sabe|nao responde|recusa|weet (het )?niet|geen antwoord|weigert|vet (ej|inte|ikke)|ved ikke|ej svar',
  'vill (ej|inte) svara|uoplyst|en osaa sanoa|ei vastausta|nie wiem|odmowa|brak odpowiedzi|trudno powiedziec|nevim?|odmitla?',
);
const WHOLE = oneOf(
  'unknown|missing( value| data)?|inapplicable|not sure|unsure|can t (say|choose)|cannot say|dk|dk na|dk ref|nsp|ns nc|k a',
  'unbekannt|inconnu|onbekend|okant?d?',
);

/** Whether a label, perhaps after its code, says that no answer was given. */
export function isNoAnswer(label: string): boolean {
  const words = wordsOf(label).replace(/^\d+ /, '');
  return WITHIN.test(words) || WHOLE.test(words);
}

/** Among the numbers of a scale, those that surveys keep for no answer: negative, or 7, 8, 9, 98, 99 past a gap. */
export function likelyNoAnswer(codes: readonly string[]): string[] {
  if (!codes.every((code) => /^-?\d+$/.test(code))) return [];
  const isOdd = (code: string): boolean => /^(-\d+|9*[789]|7+|8+)$/.test(code);
  const highest = Math.max(...codes.filter((code) => !isOdd(code)).map(Number));
  if (highest === -Infinity) return [];
  return codes.filter((code) => isOdd(code) && (Number(code) < 0 || highest < 6 || Number(code) > 76));
}
