import countries from 'i18n-iso-countries/index.js';
import cs from 'i18n-iso-countries/langs/cs.json' with { type: 'json' };
import da from 'i18n-iso-countries/langs/da.json' with { type: 'json' };
import de from 'i18n-iso-countries/langs/de.json' with { type: 'json' };
import el from 'i18n-iso-countries/langs/el.json' with { type: 'json' };
import en from 'i18n-iso-countries/langs/en.json' with { type: 'json' };
import es from 'i18n-iso-countries/langs/es.json' with { type: 'json' };
import et from 'i18n-iso-countries/langs/et.json' with { type: 'json' };
import fi from 'i18n-iso-countries/langs/fi.json' with { type: 'json' };
import fr from 'i18n-iso-countries/langs/fr.json' with { type: 'json' };
import hr from 'i18n-iso-countries/langs/hr.json' with { type: 'json' };
import hu from 'i18n-iso-countries/langs/hu.json' with { type: 'json' };
import it from 'i18n-iso-countries/langs/it.json' with { type: 'json' };
import lt from 'i18n-iso-countries/langs/lt.json' with { type: 'json' };
import lv from 'i18n-iso-countries/langs/lv.json' with { type: 'json' };
import nb from 'i18n-iso-countries/langs/nb.json' with { type: 'json' };
import nl from 'i18n-iso-countries/langs/nl.json' with { type: 'json' };
import pl from 'i18n-iso-countries/langs/pl.json' with { type: 'json' };
import pt from 'i18n-iso-countries/langs/pt.json' with { type: 'json' };
import ro from 'i18n-iso-countries/langs/ro.json' with { type: 'json' };
import sk from 'i18n-iso-countries/langs/sk.json' with { type: 'json' };
import sl from 'i18n-iso-countries/langs/sl.json' with { type: 'json' };
import sv from 'i18n-iso-countries/langs/sv.json' with { type: 'json' };
import { wordsOf } from './words.ts';

/** Everyday English names, where the library's first name is a formal one. */
const SHORT_NAMES: Record<string, string> = {
  BN: 'Brunei',
  CD: 'Democratic Republic of the Congo',
  CG: 'Congo',
  CI: "Côte d'Ivoire",
  CN: 'China',
  CV: 'Cabo Verde',
  CZ: 'Czechia',
  FK: 'Falkland Islands',
  FM: 'Micronesia',
  GM: 'Gambia',
  IR: 'Iran',
  LA: 'Laos',
  MD: 'Moldova',
  MK: 'North Macedonia',
  PS: 'Palestine',
  RE: 'Réunion',
  RU: 'Russia',
  SY: 'Syria',
  TW: 'Taiwan',
  TZ: 'Tanzania',
  US: 'United States',
  VA: 'Vatican City',
  VG: 'British Virgin Islands',
  VI: 'United States Virgin Islands',
};

/** Spellings of the WHO, the GBD, Eurostat, the World Bank and the HMD, by ISO code. */
const SPELLINGS: Record<string, string[]> = {
  BO: ['Bolivia (Plurinational State of)'],
  CD: ['Congo, Dem. Rep.', 'DR Congo'],
  CG: ['Congo, Rep.'],
  DE: ['Germany (until 1990 former territory of the FRG)', 'Germany, Total Population'],
  EG: ['Egypt, Arab Rep.'],
  FM: ['Micronesia (Federated States of)'],
  FR: ['France, Total Population'],
  GB: ['United Kingdom of Great Britain and Northern Ireland', 'U.K.', 'United Kingdom, Total Population'],
  HK: ['Hong Kong SAR', 'China, Hong Kong SAR', 'Hong Kong SAR, China'],
  IR: ['Iran (Islamic Republic of)', 'Iran, Islamic Rep.'],
  KP: ["Democratic People's Republic of Korea"],
  KR: ['Korea, Rep.'],
  MD: ['Republic of Moldova'],
  MK: ['The former Yugoslav Republic of Macedonia'],
  NL: ['Netherlands (Kingdom of the)'],
  NZ: ['New Zealand, Total Population'],
  PS: ['occupied Palestinian territory, including east Jerusalem', 'occupied Palestinian territory'],
  SK: ['Slovak Republic'],
  SZ: ['Swaziland'],
  VE: ['Venezuela (Bolivarian Republic of)'],
  VN: ['Viet Nam'],
  XK: ['Kosovo (under United Nations Security Council Resolution 1244/99)'],
};

/** Parts of countries that publishers list beside countries, with their HMD or Eurostat codes and titles. */
const PARTS: Record<string, string[]> = {
  'East Germany': ['DEUTE'],
  'West Germany': ['DEUTW'],
  'Germany including former GDR': ['DE_TOT'],
  'France, civilian population': ['FRACNP'],
  'Metropolitan France': ['France (metropolitan)'],
  England: [],
  Wales: [],
  'Great Britain': [],
  'England and Wales': [
    'GBRTENW',
    'England & Wales',
    'England and Wales, Total Population',
    'England & Wales, Total Population',
  ],
  'England and Wales, civilian population': ['GBRCENW', 'England & Wales, Civilian Population'],
  Scotland: ['GBR_SCO'],
  'Northern Ireland': ['GBR_NIR'],
  'New Zealand, Māori': ['NZL_MA'],
  'New Zealand, non-Māori': ['NZL_NM'],
};

/** Codes of whole countries outside ISO 3166. */
const OTHER_CODES = new Map(
  Object.entries({ EL: 'GR', UK: 'GB', DEUTNP: 'DE', FRATNP: 'FR', GBR_NP: 'GB', NZL_NP: 'NZ' }),
);

/** A country's name in one language, and a place elsewhere. */
const ALSO_PLACES = ['granada', 'guadalupe', 'man', 'america', 'macedonia', 'korea', 'uk'];

type Names = Record<string, string | string[]>;

function nameOf(code: string): string {
  const names = SHORT_NAMES[code] ?? (en.countries as Names)[code];
  return Array.isArray(names) ? names[0] : names;
}

function nameKey(name: string): string {
  return wordsOf(name).replace(/^the /, '');
}

/** Where lists disagree, the later one holds. */
function namesIn(lists: Names[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const [code, spellings] of lists.flatMap(Object.entries<string | string[]>)) {
    for (const spelling of Array.isArray(spellings) ? spellings : [spellings])
      names.set(nameKey(spelling), nameOf(code));
  }
  return names;
}

function englishNames(): Map<string, string> {
  const names = namesIn([en.countries, SPELLINGS, SHORT_NAMES]);
  for (const [name, spellings] of Object.entries(PARTS)) {
    for (const spelling of [name, ...spellings]) names.set(nameKey(spelling), name);
  }
  return names;
}

const FOREIGN = [cs, da, de, el, es, et, fi, fr, hr, hu, it, lt, lv, nb, nl, pl, pt, ro, sk, sl, sv];

let english: Map<string, string> | undefined;
let foreign: Map<string, string> | undefined;

/** The English name of a country, or of a part that publishers list, from its name in a European language. */
export function countryByName(name: string): string | undefined {
  const key = nameKey(name);
  if (ALSO_PLACES.includes(key)) return undefined;
  return (
    (english ??= englishNames()).get(key) ??
    (foreign ??= namesIn(FOREIGN.map(({ countries: own }) => own))).get(key)
  );
}

/** The same from an ISO 3166 code (two letters, three letters or M49 number), or Eurostat's or the HMD's. */
export function countryByCode(label: string): string | undefined {
  const code = label.toUpperCase();
  if (code === 'FX') return 'Metropolitan France';
  const iso =
    OTHER_CODES.get(code) ?? (/^([A-Z]{2,3}|\d{1,3})$/.test(code) ? countries.toAlpha2(code) : undefined);
  return iso && Object.hasOwn(en.countries, iso) ? nameOf(iso) : undefined;
}

let regionCodes: Map<string, string> | undefined;

/** The ISO 3166 code of a country, from the English name that Halecast gives it. */
export function regionCodeOf(name: string): string | undefined {
  regionCodes ??= new Map([
    ...Object.keys(en.countries).map((code) => [nameOf(code), code] as const),
    ['European Union', 'EU'],
    ['Euro area', 'EZ'],
    ['World', '001'],
  ]);
  return regionCodes.get(name);
}
