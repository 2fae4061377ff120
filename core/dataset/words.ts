const LETTERS: Record<string, string> = { ø: 'o', æ: 'ae', ß: 'ss', ł: 'l', ı: 'i', đ: 'd', ð: 'd' };
const PLAIN_WORD = /^[\w.+-]{0,100}$/;
const ASCII = /^[ -~]{0,2000}$/;

/** Text as it is compared: lower case, no accents, plain dashes and apostrophes, single spaces. */
export function folded(text: string): string {
  if (PLAIN_WORD.test(text)) return text.toLowerCase();
  return text
    .slice(0, 2000)
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}|[\u200b\ufeff]/gu, '')
    .replace(/[øæßłıđð]/g, (letter) => LETTERS[letter])
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[’‘`]/g, "'")
    .replace(/\s+/g, ' ')
    .trim();
}

/** Folded text with nothing but letters and digits, and a space between words. */
export function wordsOf(text: string): string {
  const words = ASCII.test(text)
    ? text.toLowerCase().replace(/[^a-z\d]+/g, ' ')
    : folded(text).replace(/[^\p{L}\p{N}]+/gu, ' ');
  return words.trim();
}

/** Matches any of the alternatives as whole words within `wordsOf` text. */
export function anyOf(...alternatives: string[]): RegExp {
  return new RegExp(`(?:^| )(?:${alternatives.join('|')})(?= |$)`, 'u');
}

/** Matches text that is one of the alternatives and nothing else. */
export function oneOf(...alternatives: string[]): RegExp {
  return new RegExp(`^(?:${alternatives.join('|')})$`, 'u');
}

const TOTAL = oneOf(
  't|tot|totale?s?|totalt|totaal|totala?|all|alle|alla|tous|toutes|todos|todas|tutti|ensemble|insgesamt|gesamt',
  'zusammen|i alt|samtliga|yhteensa|kokku|ogolem|razem|celkem|spolu|skupaj|ukupno|osszesen|kopa|is viso',
  'alls|συνολο|всего|общо|総数|総計|合計|計|男女計',
);

export function isTotal(label: string): boolean {
  return TOTAL.test(wordsOf(label));
}

/** The two halves of an SDMX cell such as `F:Females`, or else the cell alone. */
export function codeAndLabel(text: string): string[] {
  return /^([\w-]+): ?(\S.*)$/.exec(text)?.slice(1) ?? [text];
}

/** A user's entry under a key that may be any text, `constructor` included. */
export function entryOf<T>(record: Record<string, T> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
