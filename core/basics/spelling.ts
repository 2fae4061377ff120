import { IntlMessageFormat, type Formatters } from 'intl-messageformat';
import { remembered } from './collections.ts';
import { allOf, isMessage, msg, type Value, type Words } from './message.ts';
import { fixedFormat, numberFormat } from './number-format.ts';

/** How words become text for one reader. */
export interface Wording {
  locale: string;
  /** Translations by their English. A message without one stays English. */
  catalogue?: ReadonlyMap<string, string>;
  /** What to call an option. Without this, it goes by its key. */
  optionName?(key: string): string;
  /** What to call a population. Without this, it goes by its name in the data. */
  placeName?(population: string): string;
  /** The user's own label for an indicator or state. */
  indicatorName?(code: string): string | undefined;
  /** Of every estimate in years. */
  decimals?: number;
}

/** As the command line speaks. */
export const ENGLISH: Wording = { locale: 'en' };

const TAKES_ARTICLE =
  /^(United (States|Kingdom|Arab Emirates)|Netherlands|Philippines|Bahamas|Maldives|European Union|[\w ]+ (Republic|Islands))$/;

/** Shared by all messages, each of which would make its own. */
const formatters: Formatters = {
  getNumberFormat: numberFormat as Formatters['getNumberFormat'],
  getPluralRules: remembered(
    (...given: ConstructorParameters<typeof Intl.PluralRules>) => new Intl.PluralRules(...given),
  ),
  getDateTimeFormat: (...given) => new Intl.DateTimeFormat(...given),
};

// Only patterns for times of day need the resolved locale, and resolving the first reads the list of all locales.
IntlMessageFormat.resolveLocale = () => undefined;

const formatOf = remembered(
  (text: string, locale: string) =>
    new IntlMessageFormat(text, locale, undefined, { ignoreTag: true, formatters }),
);

const listFormat = remembered(
  (locale: string, type: Intl.ListFormatType) => new Intl.ListFormat(locale, { type }),
);

/** English is British, with no comma before the last item. It is joined here, since the first ListFormat is slow to make. */
export function joined(items: string[], or = false, locale = ENGLISH.locale): string {
  if (locale !== 'en') return listFormat(locale, or ? 'disjunction' : 'conjunction').format(items);
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${or ? 'or' : 'and'} ${items.at(-1)}`;
}

/** Sorted whole numbers as runs: "2004-2007", "2010". */
export function runsOf(numbers: readonly number[]): string[] {
  const found: [number, number][] = [];
  for (const value of numbers) {
    const run = found.at(-1);
    if (run && run[1] === value - 1) run[1] = value;
    else found.push([value, value]);
  }
  return found.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
}

function spellValue(value: Value, wording: Wording): string | number {
  if (typeof value !== 'object') return typeof value === 'boolean' ? String(value) : value;
  const { locale } = wording;
  if (isMessage(value)) return spell(value, wording);
  if ('figure' in value) return fixedFormat(locale, value.decimals, value)(value.figure);
  if ('years' in value) {
    const decimals = Math.max(wording.decimals ?? value.decimals, value.least ?? 0);
    return fixedFormat(locale, decimals)(value.years);
  }
  if ('indicator' in value) {
    const label = wording.indicatorName?.(value.indicator);
    return spell(label === undefined ? value.usual : (value.own ?? label), wording);
  }
  if ('option' in value) return wording.optionName?.(value.option) ?? value.option;
  if ('quote' in value)
    return spell(msg('"{name}"', { name: wording.indicatorName?.(value.quote) ?? value.quote }), wording);
  if ('runs' in value) return spellValue(allOf(runsOf(value.runs)), wording);
  if ('place' in value) {
    const name = wording.placeName?.(value.place) ?? value.place;
    return !value.bare && /^en\b/.test(locale) && TAKES_ARTICLE.test(name) ? `the ${name}` : name;
  }
  const { list, most, or } = value;
  const shown =
    list.length > most
      ? [...list.slice(0, most - 1), msg('{count, number} more', { count: list.length - most + 1 })]
      : list;
  return joined(
    shown.map((item) => String(spellValue(item, wording))),
    or,
    locale,
  );
}

/** Words as text. */
export function spell(words: Words, wording: Wording = ENGLISH): string {
  if (typeof words === 'string') return words;
  // A bare name. A large result has tens of thousands, which need not pass through ICU.
  if (words.msg === '{0}' && words.values) return String(spellValue(words.values[0], wording));
  const text = wording.catalogue?.get(words.msg) ?? words.msg;
  if (!text.includes('{')) return text;
  const values: Record<string, string | number> = {};
  let pattern = text;
  for (const [name, value] of Object.entries(words.values ?? {})) {
    // ICU would print a plain number with a decimal point in any language.
    const isFraction = typeof value === 'number' && !Number.isInteger(value) && !text.includes(`{${name},`);
    values[name] = isFraction
      ? String(value).replace('.', fixedFormat(wording.locale, 1)(0)[1])
      : spellValue(value, wording);
    if (
      typeof value !== 'object' ||
      !('figure' in value || 'years' in value) ||
      !text.includes(`{${name}, plural`)
    )
      continue;
    // A figure is text by now, but its plural goes by the number as rounded: "1,9 an" and "2,0 ans".
    pattern = pattern.replaceAll(`{${name}, plural`, `{${name}_count, plural`);
    values[`${name}_count`] = Number(
      String(spellValue(value, { ...wording, locale: 'en' })).replace(/[^\d.]/g, ''),
    );
  }
  return String(formatOf(pattern, wording.locale).format(values));
}
