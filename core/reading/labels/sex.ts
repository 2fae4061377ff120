import type { Sex } from '../../basics/keys.ts';
import { anyOf, isTotal, oneOf, wordsOf } from '../../dataset/words.ts';

const FEMALE = anyOf(
  'females?|wom[ae]n|girls|fmle|femmes?|feminin[oe]?|femenino|frau(en)?|weiblich|mujer(es)?|mulher(es)?|dones',
  'femmin[ae]|femminile|donn[ae]|vrouw(en)?|kvinn(a|or|er?)|kvinder?|nai(set|nen)|naised|kobiet[ay]|zeny|zene',
  'zenske|femei|sievietes|moterys|konur|γυναικες|θηλεις|женщины|жени|zena|女|女性',
);
const MALE = anyOf(
  'males?|m[ae]n|boys|mle|hommes?|masculino?|mann(er|lich|en)?|maenn(er|lich)|hombres?|varon(es)?|home[mn]s?',
  'homens|maschi(o|le)?|uom(o|ini)|menn|maend|mand|miehet|mies|mehed|mezczyzni|muzi|muskarci|moski|ferfi(ak)?',
  'barbati|viriesi|vyrai|karlar|ανδρες|αρρενες|мужчины|мъже|muz|男|男性',
);
const BOTH = anyOf(
  'both( sexes| genders)?|btsx|all (sexes|genders|persons)|ambos( os| los)? sexos|les deux sexes|beide geschlechter',
  'bada konen|begge (kjonn|kon)|sexes combined',
);
/** Letters count only as a whole label. `V` is absent: it is a woman in Dutch and a man in Spanish. */
const LETTERS: [RegExp, Sex][] = [
  [oneOf('f|w|k|z|fem|nok'), 'female'],
  [oneOf('m|h'), 'male'],
  [oneOf('b|mf|hm|persons|people'), 'total'],
];

/** The sex that a heading or title names, such as "National life tables, Males". */
export function findSex(text: string): Sex | undefined {
  const words = wordsOf(text).replace('isle of man', '');
  const [female, male] = [FEMALE.test(words), MALE.test(words)];
  if (female !== male) return female ? 'female' : 'male';
  return female || BOTH.test(words) ? 'total' : undefined;
}

/** Reads a label of sex in the main European languages. Numbers are codes that a mapping must explain. */
export function parseSex(label: string): Sex | undefined {
  const words = wordsOf(label).replace(/^sex /, '');
  if (isTotal(words)) return 'total';
  const letter = LETTERS.find(([pattern]) => pattern.test(words));
  return letter?.[1] ?? (words.split(' ').length <= 4 ? findSex(words) : undefined);
}
