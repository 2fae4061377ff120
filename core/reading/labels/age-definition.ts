import { anyOf, oneOf, wordsOf } from '../../dataset/words.ts';

const AGE = '(age|alder|alter|leeftijd|ika|edad|eta|idade|wiek|vek)';
const YEAR_END =
  '(the )?end of (the )?year|year end|31 (de[cz]\\w*|dic\\w*|12)|december 31|arets (slut|udgang|slutt)|ut?d?gangen a[fv] aret|slutet av aret|jahresende|vuoden lopussa|fin d annee';
const BIRTH_YEAR =
  'year of birth|birth ?year|geburtsjahr|annee de naissance|fodselsar|fodelsear|geboortejaar';
const REACHED = anyOf(
  `ages? (reached|attained)|attained age in|ages? atteints?|difference de millesimes?|erreichte[sn]? alter|bereikte leeftijd`,
  '(population|deaths) by year of birth|efter fodelsear',
  `(minus|less|moins|abzuglich) (the |l )?(${BIRTH_YEAR})`,
  'edad alcanzada|eta raggiunta|idade atingida|uppnadd alder|geburtsjahrmethode|(demo )?mager|^reach$',
  `${AGE}( (at|on|by|vid|ved|op|am|au|al|en|per|pr))? (${YEAR_END})`,
);
const COMPLETED = anyOf(
  'last birthday|completed (age|years)|age completed|complet|revolue?s?|dernier anniversaire|vollendete\\w*|cumplid[oa]s?|compiut[ai]',
  'bij overlijden|at (time of )?death|vid (dodsfallet|handelsen)|laatste verjaardag',
);
const COHORT = anyOf(
  'cohort (life )?(tables?|life expectanc\\w+|mortality)|(kohorten|generationen)sterbetafeln?|tables? (de mortalite )?(par|de) generations?|generatietafels?',
);

const BIRTH_HEADING = oneOf(BIRTH_YEAR);

export function namesYearOfBirth(heading: string): boolean {
  return BIRTH_HEADING.test(wordsOf(heading));
}

export function namesCompletedAge(text: string): boolean {
  return COMPLETED.test(wordsOf(text));
}

/** Whether a text says that age is the year less the year of birth. */
export function namesAgeReached(text: string): boolean {
  return (
    REACHED.test(wordsOf(text.replace(/(?<=[a-z])(?=[A-Z\d])|(?<=\d)(?=[A-Z])/g, ' '))) &&
    !namesCompletedAge(text)
  );
}

/** Whether a text says that a table follows people born in one year. */
export function namesCohortTable(text: string): boolean {
  return COHORT.test(wordsOf(text)) && !/period/i.test(text);
}
