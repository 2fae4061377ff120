import { ageLabel, OLDEST_AGE, OPEN_AGE } from '../../basics/ages.ts';
import { anyOf, folded, isTotal, oneOf, wordsOf } from '../../dataset/words.ts';

const YEARS =
  /(?<!\p{L})(?:years?|yrs?|y|old|of age|aged?|ages|ans?|anos?|ann[io]|anys?|jahren?|jahr|jahrige|jaar|ar|aar|vuotta|v|lata?|let|rok[uy]?|eves|ev|ani|de|di|da|von|from|ετων|ετος|лет|года?)(?!\p{L})\.?/gu;
const ONE = /(?<!\p{L})(?:one|un|uno|um|einem|ein|een|ett)(?!\p{L})/u;
const AND = '(?:and|or|&|y|o|e|ou|et|und|oder|u\\.?|en|of|och|eller|og|i|a|si|ja|es|και|и)';
const MORE =
  '(?:over|older|above|more|up|upwards|plus|mas|mais|mes|piu|oltre|alter|aelter|mehr|daruber|ouder|meer|aldre|darover|derover|eldre|mer|wiecej|vice|viac|peste|yli|vanhemmat|felett|ανω|старше|\\+)';
const OPEN = [`(\\d+) ?(?:${AND} ?)?${MORE}`, '(\\d+) ?-(?: ?w)?', '(?:>=|≥|ge|ab) ?(\\d+)'].map((form) =>
  oneOf(form),
);
const UNDER = oneOf(
  '(?:<|lt|under|less than|below|unter|moins|menor(?:es)?|menos|meno|jonger dan|alle|ponizej|mindre an) ?(\\d+)',
);
const UP_TO = oneOf('(?:<=|≤|le|up to|fino a) ?(\\d+)');
const RANGE = oneOf('(\\d+) ?(?:-|to|t|a|bis|till?|_) ?(\\d+)');
const RANGE_BELOW = oneOf(
  '(\\d+) ?(?:-|to|bis|a|tot) ?(?:under|unter|less than|moins|menos|<) ?(\\d+)',
  '\\[(\\d+)[,;] ?(\\d+)[)[]',
  '(\\d+) tot (\\d+)',
);
const NO_AGE = anyOf(
  'all ages|alle altersgruppen|todas las edades|tous ages|yall|unk|unknown|not stated|unbekannt|inconnu',
  'no consta|desconocida|ignorado|okand|uppgift saknas|onbekend|age standardi[sz]ed|total|totalt|insgesamt|不詳',
  // Japanese life tables list the weeks and months of the first year above that year itself.
  '\\d+ ?[日週月]',
);
const MONTHS = [
  'jan|ene|gen',
  'feb|fev',
  'mar|mrz',
  'apr|abr|avr',
  'ma[iyjg]|mei',
  'jun|giu',
  'jul|lug',
  'aug|ago|aou',
  'se[pt]',
  'o[ckut]t',
  'nov',
  'de[cz]|dic',
];

function group(start: number, end: number): string | undefined {
  const oldest = end === Infinity ? start : end - 1;
  return end > start && oldest <= OLDEST_AGE ? ageLabel({ start, end }) : undefined;
}

/** The age group that a spreadsheet turned into a date: 1-4, 5-9, 10-14 and the like. */
export function ageFromDate(label: string): string | undefined {
  const text = folded(label).replace(/[t ]00:00.*$/, '');
  const parts = text.split(/[-./ ]+/).filter(Boolean);
  const numbers = parts.map((part) => {
    if (/^\d+$/.test(part)) return Number(part);
    return MONTHS.findIndex((month) => new RegExp(`^(?:${month})\\p{L}{0,6}$`, 'u').test(part)) + 1 || NaN;
  });
  const isDate = parts.length === 3 || (parts.length === 2 && /\p{L}/u.test(text));
  if (!isDate || numbers.some(Number.isNaN)) return undefined;
  const [a, b, year] = numbers[0] > 1000 ? [numbers[1], numbers[2], numbers[0]] : numbers;
  const pairs = [[a, b], ...(Math.min(a, b) === 1 ? [[Math.max(a, b), year % 100]] : [])];
  const pair = pairs
    .map(([one, other]) => [Math.min(one, other), Math.max(one, other)])
    .find(([first, last]) => (first === 1 || first === 5 || first === 10) && last % 5 === 4);
  return pair && group(pair[0], pair[1] + 1);
}

function writtenAge(label: string): string | undefined {
  const text = folded(label)
    .replace(/^(?:agegroup_)?(?:years?|age|y|x)_?(?=\d|ge\d|lt\d|le\d)/, '')
    .replace(/.*\(vice nebo rovno (\d+)(?: a mene nez (\d+))?\)$/, (_, from, to) =>
      to ? `[${from},${to})` : `${from}+`,
    )
    .replace(/[歳年]/g, '')
    .replace('以上', '+')
    .replace(/[~〜]/, '-')
    .replace(/(\d) y (?=mas|\+)/, '$1 and ')
    .replace(YEARS, ' ')
    .replace(ONE, '1')
    .replace(/^d'|\*+$/g, '')
    .replace(/ d'/, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  const numbersIn = (pattern: RegExp): number[] | undefined =>
    pattern.exec(text)?.slice(1).filter(Boolean).map(Number);
  const single = numbersIn(/^(\d+)(?:[.,]0+)?$/);
  if (single) return group(single[0], single[0] + 1);
  const open = OPEN.map(numbersIn).find(Boolean);
  if (open) return group(open[0], Infinity);
  const [range, below, under, upTo] = [RANGE, RANGE_BELOW, UNDER, UP_TO].map(numbersIn);
  if (range) return group(range[0], range[1] + 1);
  if (below) return group(below[0], below[1]);
  if (under) return group(0, under[0]);
  return upTo && group(0, upTo[0] + 1);
}

/** The tidy label of an age; `null` for a total or an unknown age; `undefined` for what is no age. */
export function parseAge(label: string): string | null | undefined {
  if (label.length > 60) return undefined;
  const words = wordsOf(label);
  if (/^(y open|open ended age class)$/.test(words)) return OPEN_AGE;
  if (isTotal(label) || NO_AGE.test(words)) return null;
  return writtenAge(label) ?? ageFromDate(label);
}

/** The age within a heading that also names the sex or the quantity: "Females 1 - 4 Deaths", `deaths_85+`. */
export function findAge(text: string, isOther: (words: string) => boolean): string | undefined {
  const tokens = text
    .replace(/(?<=\d)_(?=\d)/g, '-')
    .split(/[\s_]+/)
    .filter((token) => !/^\d{4}$/.test(token));
  if (tokens.length > 12) return undefined;
  for (let length = tokens.length - 1; length > 0; length--) {
    for (let start = 0; start + length <= tokens.length; start++) {
      const around = [tokens.slice(0, start), tokens.slice(start + length)].map((own) => own.join(' '));
      const age =
        around.every((words) => words === '' || isOther(words)) &&
        writtenAge(tokens.slice(start, start + length).join(' '));
      if (age) return age;
    }
  }
  return undefined;
}

const AT_BIRTH = anyOf(
  'at birth|bei (der )?geburt|a la naissance|al nacer|al nacimiento|alla nascita|a nascenca|vid fodelsen|e0',
  'bij (de )?geboorte|ved fodsel(en)?|newborns?|neugeborene[nr]?',
);

const EXACT_AGES = [
  '(?:^| )(?:at (?:exact )?(?:age |the age of )?|aged? |im alter (?:von )?|a l age de |a los |aos |all eta di )(\\d{1,3})(?: |$)',
  '(?:^| )(?:a|mit|vid|ved|op|for|der) (\\d{1,3}) (?:ans|anni|jahren|jahrigen|ars?|arige|jarige|year olds?)(?: |$)',
  '(?:^(?:hly|hale|hle|dfle|le|ex?) ?y?| (?:hly|hale|le|e))(\\d{1,3})(?: |$)',
  'expectancy (\\d\\d)$',
].map((pattern) => new RegExp(pattern));

/** The age at which an expectancy is taken, from a name such as "Life expectancy at 65" or `HLY_65`. */
export function findExactAge(text: string): string | undefined {
  const words = wordsOf(text);
  if (AT_BIRTH.test(words)) return '0';
  return EXACT_AGES.map((pattern) => pattern.exec(words)?.[1]).find(Boolean);
}
