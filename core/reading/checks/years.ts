import { parsePeriod } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { labelsOf } from '../../dataset/dataset.ts';
import { anyOf, wordsOf } from '../../dataset/words.ts';
import { mentions } from '../answers.ts';
import { namesCohortTable } from '../labels/age-definition.ts';
import { yearsIn } from '../labels/period.ts';
import { titleLines } from '../mapping/header.ts';
import { LabelReader } from '../mapping/labels.ts';
import type { Check, Reading } from './verdict.ts';
import { descriptions } from './descriptions.ts';

const LONGEST_POOLING = 5;
const POOLED = anyOf(
  '(two|three|five|[2-5]) years? (rolling|moving|pooled|average|period|estimate|life table|aggregate)s?|(rolling|moving) averages?|triennal\\w*|(drei|funf)jahres\\w+',
  'based on (\\w+ ){1,5}(two|three|five|[2-5]) (consecutive |calendar )?years',
);

/** The period in a table's title to which its one year may belong. */
function periodAround(
  year: number,
  { mapped: { table, header, mapping }, neighbours }: Reading,
): string | undefined {
  return titleLines(table, header)
    .flatMap(yearsIn)
    .find((label) => {
      const { first, last } = parsePeriod(label);
      const isShort = last - first < LONGEST_POOLING || (year === last && mapping.readFrom?.year === 'sheet');
      // A title that the sheets of other years share gives the years of them all.
      const isShared = neighbours.some(
        (other) =>
          other.file === table.file &&
          other.sheet !== table.sheet &&
          yearsIn(other.sheet ?? '').some((own) => own !== String(year)) &&
          other.head.slice(0, header.row).flat().flatMap(yearsIn).includes(label),
      );
      return last > first && year >= first && year <= last && isShort && !isShared;
    });
}

/** Figures for several years, filed under one of them. */
export const pooledYears: Check = (reading) => {
  const { mapped, draft, given, footnotes } = reading;
  const years = labelsOf(draft, 'year');
  if (given.constants?.year !== undefined || years.some((year) => year.includes('-'))) return undefined;
  const period = years.length === 1 ? periodAround(Number(years[0]), reading) : undefined;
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
  if (
    given.codes?.year ||
    ![...descriptions(mapped), ...footnotes].some((text) => POOLED.test(wordsOf(text)))
  )
    return undefined;
  const message = msg(
    'The file speaks of figures for several years together, and each is filed under a single year.',
  );
  return {
    remark: warning('years-pooled', 'tenths', message, {
      advice: msg('Say in the mapping which period each year stands for.'),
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
