import { anyOf, codeAndLabel, oneOf, wordsOf } from '../../dataset/words.ts';

/** What a column is called, by the field that it holds. */
const COLUMN_NAMES: Record<string, RegExp> = {
  sex: anyOf(
    'sexe?|sexo|sesso|gender|geschlecht|geslacht|kon|kjonn|sukupuoli|plec|pohlavi|spol|sugu|φυλο|пол|性別?|男女別',
  ),
  age: anyOf(
    'ages?|agegr(ou)?p|alter|altersgruppen?|altersjahre?|edad(es)?|edat|idade|eta|leeftijd|alder|aldersgrupp\\w*',
    'ika|wiek|vek|starost|vanus|ηλικια|возраст|年齢\\S*|^x$',
  ),
  year: anyOf(
    'years?|yr|time|period[eo]?|perioden|ref date|date|jahre?|zeit|stichtag|annee|ano|any|anno|jaar|ar|tid|vuosi|rok',
    'leto|aasta|ετος|год|時間軸|年次',
  ),
  population: anyOf(
    'population|country|countries|geo|geography|geopolitical|location|area|territory|territorial|territorio|popname',
    'entity|region[es]?|regio|regiao|land|bundesland|kreis|pays|pais(es)?|paese|provinc(e|ias?|ie)|municipios?',
    'municipality|county|kommune?|gemeinde|gemeente|commune|comune|comunidad(es)?|departement|lan|fylke|omrade|alue',
    '(regio|region|gemeente|gemeinde|kreis|kommune?|area)(naam|navn|namn|name)|(lad|[ul]tla|ctyua|rgn|msoa)\\d\\dnm',
    'kraj|canton|kanton|iso3|district|v?uzemi|地域|都道府県',
  ),
  state: oneOf(
    '(health )?(state|status)|levels?|lev limit|(level of )?(activity )?limitation|zustand|etat|estado',
  ),
  from: oneOf('from|(state )?from( state)?|origin'),
  to: oneOf('to|(state )?to( state)?|destination'),
  cause: oneOf('cause( name| of death)?|disease'),
  flag: oneOf('flags?|obs flag|obs status|status|flag and footnotes'),
  value: oneOf(
    'values?|val|obs value|observation value|numeric|estimate|total|number|wert|valeur|valor|valore|waarde|varde',
    'antal|anzahl|aantal|nombre|percent|percentage|rate|indhold|wartosc|hodnota|arvo',
  ),
};

export function namesField(heading: string, field: string): boolean {
  const words = wordsOf(codeAndLabel(heading)[0]);
  return words.length < 50 && Object.hasOwn(COLUMN_NAMES, field) && COLUMN_NAMES[field].test(words);
}
