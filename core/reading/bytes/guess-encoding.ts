import { groupBy } from '../../basics/collections.ts';
import { allOf, msg, quote } from '../../basics/message.ts';
import { note, warning, type Remark } from '../../basics/notices.ts';
import { joinBytes } from '../input-file.ts';
import { CODE_PAGES, loadEncoding, WESTERN } from './code-pages.ts';

/** The words beyond ASCII, as one code page reads them. */
interface Reading {
  encoding: string;
  words: string[];
}

export interface Guess extends Reading {
  /** The other readings that could be words, the likeliest first. */
  rivals: Reading[];
  isSure: boolean;
  /** Whether Windows-1252 or the format's usual code page gives words, likely or not. */
  isUsualPossible: boolean;
}

const MOST_WORDS = 400;
const PREVIEW_WORDS = 3;
const LONGEST_WORD = 80;
/** The usual code page is displaced by a reading that the detector scores this many times higher. */
const TO_DISPLACE = 2;
/** A reading is beyond doubt if it scores this many times more than the next. */
const TO_BE_SURE = { few: 2, many: 1.3 };
/** DOS text is rare where the format does not expect it. */
const DOS_DISCOUNT = 0.6;

/** Collects the distinct words that hold a byte beyond ASCII. Figures and repeats would drown them. */
export class ForeignWords {
  private readonly found = new Map<string, Uint8Array>();

  add(bytes: Uint8Array): void {
    // From 0x40 on a byte may be a letter, or the second half of a Japanese one.
    for (let at = 0; at < bytes.length && !this.isFull; at++) {
      if (bytes[at] < 0x80) continue;
      let start = at;
      while (start > 0 && bytes[start - 1] >= 0x40) start--;
      while (bytes[at] >= 0x40) at++;
      let key = '';
      for (let i = start; i < at && key.length < LONGEST_WORD; i++) key += String.fromCharCode(bytes[i]);
      if (!this.found.has(key)) this.found.set(key, bytes.slice(start, start + key.length));
    }
  }

  get isFull(): boolean {
    return this.found.size >= MOST_WORDS;
  }

  get list(): Uint8Array[] {
    return [...this.found.values()];
  }
}

/** What a wrong code page gives, and no language writes. The detector alone cannot tell from a few names. */
const NO_WORD = [
  /[\p{Cc}\p{Co}\ufffd\u2500-\u25ff\uff61-\uff9f]/u,
  // Symbols for letters: Ma³opolskie, £ódzkie, k”n.
  /\p{L}[¢§©ªº®°±²³µ¶¹¼-¾×÷‰†‡•™]\p{L}|\p{L}[„“”‚‹›«»…]\p{Ll}|\p{L}[£¥¦¨¬¯¸¿ƒˆ˜ˇ˘˙˛˝]|[£¥¦¨©¬®¯¸ƒˆ˜ˇ˘˙˛˝]\p{Ll}/u,
  // Capitals within a word, two alphabets in one, or no plain letter.
  /\p{Ll}(?![A-Z])\p{Lu}|[À-ɏ]{4}/u,
  /[a-z][\p{sc=Cyrl}\p{sc=Grek}\p{sc=Han}]|[\p{sc=Cyrl}\p{sc=Grek}\p{sc=Han}][a-z]/iu,
];
/** What a wrong code page gives, and few words have. */
const UNLIKELY = [
  // Western vowels for Slavic consonants: Budìjovice, Èeské, Pøíbram, Plzeò.
  /[ìù]\p{L}|È[aeiouî]|ø[íá]|[aeiou]ø[aeiou]|[ae]ò$/u,
  // The same in Slovene, Croatian and Hungarian: Nemèija, Vinkoviæ, Gyõr.
  /è[aeio]|iæ|yõ|[õû]$|õ[^e].*[áéí]|[áéíó].*õ[^e]/u,
  // Icelandic letters for Turkish ones: Ýstanbul, Muðla.
  /Ý[sz]|uðl|þ(?![aeiouáéíóúýæörvj])/u,
  // And the reverse: Grřnland, Sjćlland, Tromsř, Belgiė, Mųre, Skĺne, Espańa.
  /(^|[b-df-hj-np-tv-xz])[řć][b-df-hj-np-tv-xz]|[jlmnrs]ř|[^p]řer|iė|(^|[^i])ų\p{L}|ē[ao]|ćo$|ĺ(?![žpň])|ŕ(?![bsšt])|ń[aeiou]/iu,
];

async function readingOf(encoding: string, words: readonly Uint8Array[]): Promise<Reading> {
  const decoder = await loadEncoding(encoding);
  const read = (word: Uint8Array): string => {
    const decode = decoder();
    try {
      return decode(word) + decode();
    } catch {
      return '\ufffd';
    }
  };
  return { encoding, words: words.map(read) };
}

/** The detector's score for each code page, by the frequencies of pairs of letters. */
async function scoresOf(words: readonly Uint8Array[]): Promise<Map<string, number>> {
  // Loaded on demand: it is large, and most text is UTF-8.
  const { detectAll } = await import('jschardet');
  const space = Uint8Array.of(32);
  const results = detectAll(joinBytes([space, ...words.flatMap((word) => [word, space])]), {
    detectEncodings: Object.keys(CODE_PAGES).map((name) => name.replace('shift_jis', 'cp932')),
    minimumThreshold: 0,
  });
  return new Map(
    results.map(({ encoding, confidence }) => [
      String(encoding).toLowerCase().replace('cp932', 'shift_jis'),
      confidence,
    ]),
  );
}

/** The likeliest code page of words that are not UTF-8. `usual` has the benefit of the doubt. */
export async function guessEncoding(words: readonly Uint8Array[], usual = WESTERN): Promise<Guess> {
  const scores = await scoresOf(words);
  const byText = new Map<string, Reading & { score: number; faults: number }>();
  for (const encoding of new Set([usual, ...Object.keys(CODE_PAGES)])) {
    const reading = await readingOf(encoding, words);
    const text = reading.words.join(' ');
    const faults = reading.words.filter((word) =>
      [...NO_WORD, ...UNLIKELY].some((pattern) => pattern.test(word)),
    ).length;
    const alike = byText.get(text) ?? { ...reading, faults, score: 0 };
    const discount = encoding.startsWith('cp') && usual === WESTERN ? DOS_DISCOUNT : 1;
    byText.set(text, { ...alike, score: Math.max(alike.score, discount * (scores.get(encoding) ?? 0)) });
  }
  const fewest = Math.min(...[...byText.values()].map(({ faults }) => faults));
  const tolerated = Math.floor(words.length / 20);
  const ranked = [...byText.values()]
    .filter(({ faults }) => faults <= fewest + tolerated)
    .sort((a, b) => b.score - a.score);
  const best =
    ranked.find(({ encoding, score }) => encoding === usual && score * TO_DISPLACE >= ranked[0].score) ??
    ranked[0];
  const margin = words.length < 3 ? TO_BE_SURE.few : TO_BE_SURE.many;
  // The usual code page stays in question if its words are only unlikely and the detector still prefers it.
  const overruled = [...byText.values()].filter(
    (reading) =>
      reading.encoding === usual &&
      reading.score > best.score &&
      !ranked.includes(reading) &&
      !reading.words.some((word) => NO_WORD.some((pattern) => pattern.test(word))),
  );
  const rivals = [...ranked, ...overruled].filter((reading) => reading !== best);
  const isSure =
    best.faults <= tolerated &&
    rivals.every(({ score, encoding }) => best.score > margin * score && encoding !== usual);
  const isUsualPossible = [best, ...rivals].some(
    ({ encoding }) => encoding === usual || encoding === WESTERN,
  );
  return { encoding: best.encoding, words: best.words, rivals, isSure, isUsualPossible };
}

/** The few words on which the readings differ most, as the guess reads them and as each distinct reading does. */
export function telling(
  guess: Guess,
  matters: (word: string) => boolean = () => true,
): { shown: string[]; readings: Reading[] } {
  const disputes = (i: number): number =>
    guess.rivals.filter(({ words }) => words[i] !== guess.words[i]).length;
  const chosen = [...guess.words.keys()]
    .filter((i) => matters(guess.words[i]))
    .sort((a, b) => disputes(b) - disputes(a))
    .slice(0, PREVIEW_WORDS);
  const readings = [guess, ...guess.rivals].map(({ encoding, words }) => ({
    encoding,
    words: chosen.map((i) => words[i]),
  }));
  const distinct = groupBy(readings, ({ words }) => words.join(' '));
  return { shown: readings[0].words, readings: [...distinct.values()].map(([first]) => first) };
}

export function guessRemark({ encoding, isSure }: Guess, words: readonly string[]): Remark {
  const message = msg('The text is not UTF-8. It is read as {encoding}, which gives {words}.', {
    encoding,
    words: allOf(words.map(quote)),
  });
  return isSure
    ? note('encoding-detected', message)
    : warning('encoding-assumed', 'none', message, { advice: msg('If that is misspelt, set the encoding.') });
}
