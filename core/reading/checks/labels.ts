import { parseAgeLabel, widthOf } from '../../basics/ages.ts';
import { unique } from '../../basics/collections.ts';
import { parsePeriod } from '../../basics/keys.ts';
import { allOf, msg } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { labelsOf } from '../../dataset/dataset.ts';
import { isCountry } from '../../dataset/populations.ts';
import { anyOf, entryOf, wordsOf } from '../../dataset/words.ts';
import { mentions } from '../answers.ts';
import { namesAgeReached, namesCohortTable, namesCompletedAge } from '../labels/age-definition.ts';
import { isNumber } from '../labels/number.ts';
import { yearsIn } from '../labels/period.ts';
import { cited, shown } from '../mapping/findings.ts';
import { findColumn, sampleOf, titleLines } from '../mapping/header.ts';
import { LabelReader, quantityIn } from '../mapping/labels.ts';
import type { MappedTable } from '../mapping/plan.ts';
import type { Mapping } from '../source.ts';
import type { Check } from './verdict.ts';

const LONGEST_POOLING = 5;
const POOLED = anyOf(
  '(two|three|five|[2-5]) years? (rolling|moving|pooled|average|period|estimate|life table|aggregate)s?|(rolling|moving) averages?|triennal\\w*|(drei|funf)jahres\\w+',
);

function cellsOf({ header, mapping }: MappedTable, field: string): string[] {
  return unique(sampleOf(header, findColumn(header, entryOf(mapping.columns, field) ?? '')));
}

/** The numbers of age groups, read as ages. */
export const ageCodes: Check = ({ mapped, draft, given }) => {
  const heading = mapped.mapping.columns?.age;
  if (!heading || given.ages || given.codes?.age || !cellsOf(mapped, 'age').every(isNumber)) return undefined;
  const groups = labelsOf(draft, 'age').map(parseAgeLabel);
  const starts = groups.map(({ start }) => start).sort((a, b) => a - b);
  if (groups.some((group) => widthOf(group) > 1)) return undefined;
  const isRun = starts.every((start, i) => start === starts[0] + i);
  const isNumbering = isRun && starts.length > 2 && starts[0] <= 1 && starts.length <= 25;
  const isAges = starts.every((start) => start % 5 === 0 || start === 1) || (isRun && starts.length > 25);
  const words = wordsOf(heading);
  const isDoubtful = /(id|code|kod|key|cd|nr)$/.test(words)
    ? !isAges
    : /gr(ou|u)?p|class|klass|band|cat|tranche/.test(words) && isNumbering;
  if (!isDoubtful) return undefined;
  const message = msg(
    'The numbers in the column {column} are read as ages in years, though they may be the codes of age groups.',
    { column: cited(heading) },
  );
  return {
    remark: warning('ages-may-be-codes', 'whole', message, {
      advice: msg('If they are codes, say in the mapping what each stands for.'),
    }),
    question: {
      text: `Does the column ${shown(heading)} hold ages in years? If it holds codes, say under Labels what each stands for.`,
      answers: [{ label: 'Ages in years', mapping: { ages: 'labels' } }],
      required: false,
    },
  };
};

/** What a table says of itself: titles, headings, and labels that are the same in every row. */
function descriptions({ table, header, mapping }: MappedTable): string[] {
  const constant = header.names.flatMap((name, column) => {
    const cells = mapping.filter?.[name]?.map(String) ?? unique(sampleOf(header, column));
    return cells.length === 1 ? cells : [];
  });
  return [...titleLines(table, header), table.sheet ?? '', ...unique(header.headings.flat()), ...constant];
}

/** Those who reach an age during the year are, on average, half a year younger than those who have completed it. */
export const ageReached: Check = ({ mapped, draft }) => {
  // On 31 December the two ages are the same.
  const isAffected = ['deaths', 'exposure', 'mx', 'qx', 'lx', 'stockStart'].some(
    (name) => name in draft.columns,
  );
  // Eurostat's bulk files say what they hold in their names alone.
  const isSaid = descriptions(mapped).some(namesAgeReached) || /demo_mager/i.test(mapped.table.file);
  if (!isAffected || !isSaid || namesCompletedAge(mapped.mapping.columns?.age ?? '')) return undefined;
  const message = msg(
    'Age is the age reached in the year, which goes by year of birth, and is read as age at the last birthday. That makes life expectancy about half a year too high.',
  );
  return {
    remark: warning('age-reached', 'tenths', message, {
      advice: msg('Use the table by age at the last birthday, if there is one.'),
    }),
  };
};

export const cohortTable: Check = ({ mapped }) => {
  if (!descriptions(mapped).some(namesCohortTable)) return undefined;
  const message = msg(
    'The table follows a cohort by its year of birth, and is read as that of a calendar year.',
  );
  return { remark: warning('cohort-table', 'years', message, { advice: msg('Use the period table.') }) };
};

/** The short periods that a table's title names. */
function periodsInTitle({ table, header }: MappedTable): string[] {
  return unique(titleLines(table, header).flatMap(yearsIn)).filter((label) => {
    const { first, last } = parsePeriod(label);
    return last > first && last - first < LONGEST_POOLING;
  });
}

/** Figures for several years, filed under one of them. */
export const pooledYears: Check = ({ mapped, draft, given, parts }) => {
  const years = labelsOf(draft, 'year');
  if (given.constants?.year !== undefined || years.some((year) => year.includes('-'))) return undefined;
  const period = periodsInTitle(mapped).find((label) => {
    const { first, last } = parsePeriod(label);
    // A title that other tables share gives the years of them all.
    const isShared = parts.some(
      (part) => periodsInTitle(part.mapped).includes(label) && labelsOf(part.draft, 'year')[0] !== years[0],
    );
    return years.length === 1 && Number(years[0]) >= first && Number(years[0]) <= last && !isShared;
  });
  const isInSheet = mapped.mapping.readFrom?.year === 'sheet' && !mentions(given, 'year');
  if (
    period &&
    isInSheet &&
    new LabelReader(mapped.kind, 'year', {}).title(titleLines(mapped.table, mapped.header)) === period
  )
    return { amendment: { readFrom: { year: 'title' } } };
  if (period) {
    const message = msg('The figures are filed under {year}, though the title speaks of {period}.', {
      year: years[0],
      period,
    });
    const answers = [period, years[0]].map((year) => ({ label: year, mapping: { constants: { year } } }));
    return {
      remark: warning('period-in-title', 'tenths', message, {
        advice: msg('Give the year or the period as a constant.'),
      }),
      question: {
        text: `Are the figures for ${period}, or for ${years[0]} alone?`,
        answers,
        required: false,
      },
    };
  }
  if (given.codes?.year || !descriptions(mapped).some((text) => POOLED.test(wordsOf(text)))) return undefined;
  const message = msg(
    'The file speaks of figures for several years together, and each is filed under a single year.',
  );
  return {
    remark: warning('years-pooled', 'tenths', message, {
      advice: msg('Say in the mapping which period each year stands for.'),
    }),
  };
};

/** Two tables side by side, with no heading that says whose each is. */
export const sexesSideBySide: Check = ({ mapped: { header, mapping, kind }, given }) => {
  if (
    mapping.columns?.sex ||
    mapping.readFrom?.sex === 'headings' ||
    mapping.readFrom?.sex === 'sections' ||
    mentions(given, 'sex')
  )
    return undefined;
  const left = header.names.filter((name) => quantityIn(kind, name) && header.names.includes(`${name} (2)`));
  const isPair = left.length > 1 && left.every((name) => !header.names.includes(`${name} (3)`));
  if (!isPair || left.some((name) => Object.values(given.columns ?? {}).includes(name))) return undefined;
  const answer = (first: string, second: string): Mapping => ({
    readFrom: { sex: 'headings', quantity: 'headings' },
    codes: {
      sex: Object.fromEntries(
        left.flatMap((name) => [
          [name, first],
          [`${name} (2)`, second],
        ]),
      ),
    },
  });
  const own = Object.entries(mapping.columns ?? {}).filter(([, name]) => left.includes(name ?? ''));
  const answers = [
    { label: 'Men on the left, women on the right', mapping: answer('male', 'female') },
    { label: 'Women on the left, men on the right', mapping: answer('female', 'male') },
    { label: 'Read the left one alone', mapping: { columns: Object.fromEntries(own) } },
  ];
  const isOneSex = /male/.test(
    new LabelReader(kind, 'sex', {}).title(header.titles.map((row) => row.join(' '))) ?? '',
  );
  return {
    question: { text: 'Two tables stand side by side. Whose are they?', answers, required: !isOneSex },
  };
};

/** One or two letter codes under a heading such as "region" may be countries, or cantons or states. */
export const countryCodes: Check = ({ mapped, draft }) => {
  const { columns, countryCodes: isSettled } = mapped.mapping;
  const codes = cellsOf(mapped, 'population');
  const names = labelsOf(draft, 'population');
  const isRegional =
    /regi[oa]/.test(wordsOf(columns?.population ?? '')) && !/country/i.test(columns?.population ?? '');
  if (isSettled !== undefined || columns?.populationName || !isRegional || names.length > 3) return undefined;
  if (!codes.every((code) => /^[A-Z]{2}$/.test(code) && !names.includes(code)) || !names.every(isCountry))
    return undefined;
  const message = msg('The regions {codes} are taken for countries: {names}.', {
    codes: allOf(codes.map(cited)),
    names: allOf(names),
  });
  const answers = [
    { label: 'Countries', mapping: { countryCodes: true } },
    { label: 'Regions within a country', mapping: { countryCodes: false } },
  ];
  return {
    remark: warning('codes-as-countries', 'whole', message, {
      advice: msg('If they lie within a country, say so in the mapping.'),
    }),
    question: { text: `Do codes such as ${shown(codes[0])} stand for countries?`, answers, required: false },
  };
};
