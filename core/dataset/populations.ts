import { countryByCode, countryByName } from './country-names.ts';
import { anyOf, codeAndLabel, oneOf, wordsOf } from './words.ts';

const AREAS =
  '(africa|americas?|asia|europe|oceania|caribbean|european|pacific|mediterranean|middle east|australasia)n?';
const QUALIFIERS =
  'north|south|east|west|(north|south|east|west)ern|southeast|central|latin|andean|tropical|middle|sub saharan|and|the|of|who|region';
const AGGREGATE = oneOf(
  'world|global|total|all countries|afr|amr|emr|eur|sear|wpr|afro|amro|emro|euro|searo|wpro|efta|g7|g20|wb \\w+',
  '(eu|ea|eea) ?(\\d\\d)?( \\d{4})?',
  `((${QUALIFIERS}|${AREAS}) )*${AREAS}( region)?`,
);
const AGGREGATE_WORDS = anyOf(
  'income|sdi|oecd|european union|euro area|european economic area|european free trade|world bank|commonwealth$',
  'countries|who region',
);

/** Whether a population is a group of countries: the world, a continent, a WHO region, an income group, the EU. */
export function isAggregate(name: string): boolean {
  const words = wordsOf(name);
  return words.length < 120 && (AGGREGATE.test(words) || AGGREGATE_WORDS.test(words)) && !countryByName(name);
}

function isShortCode(label: string): boolean {
  return /^([a-z]{2,3}|\d{1,3})$/i.test(label);
}

function country(label: string): string | undefined {
  // PxWeb puts the code 00 before the whole country, and SDMX a code before every label.
  const halves = codeAndLabel(label.replace(/^0+ (?=\D)/, ''));
  const name = halves[halves.length - 1];
  return isShortCode(name) ? countryByCode(name) : (countryByName(name) ?? countryByCode(name));
}

/**
 * The one name of a country, whether given by name or code. Other labels stay as they are, and so do numbers
 * of one or two digits, which more often number regions.
 */
export function populationName(label: string): string {
  const trimmed = label.trim();
  return /^\d\d?$/.test(trimmed) ? trimmed : (country(trimmed) ?? trimmed);
}

/** The share of a column's labels that must be countries before its short codes are taken for countries. */
const MOSTLY = 0.9;

/**
 * The names of the labels in one column. Here BE is Belgium beside FR and SE, but stays a canton beside ZH,
 * and Georgien stays as it is in a list of regions.
 */
export function populationNames(labels: readonly string[], mayBeCountryCodes = true): string[] {
  const places = labels.filter((label) => !isAggregate(label));
  const shareOfCountries = (some: string[]): number => some.filter(country).length / some.length;
  const codes = places.filter(isShortCode);
  const smallNumbers = codes.every((code) => /^\d\d?$/.test(code));
  const namesAreCountries = shareOfCountries(places) >= 0.5;
  const codesAreCountries =
    mayBeCountryCodes && namesAreCountries && !smallNumbers && shareOfCountries(codes) >= MOSTLY;
  return labels.map((label) => {
    const evident = isShortCode(label) ? codesAreCountries : namesAreCountries || /^0+ |:/.test(label);
    return (evident ? country(label) : undefined) ?? label;
  });
}

export function isCountry(label: string): boolean {
  return !/^\d+$/.test(label) && country(label) !== undefined;
}
