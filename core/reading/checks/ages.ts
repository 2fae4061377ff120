import { parseAgeLabel, widthOf } from '../../basics/ages.ts';
import { allOf, msg } from '../../basics/message.ts';
import { warning } from '../../basics/notices.ts';
import { labelsOf } from '../../dataset/dataset.ts';
import { wordsOf } from '../../dataset/words.ts';
import { namesAgeReached, namesCompletedAge, namesYearOfBirth } from '../labels/age-definition.ts';
import { isNumber } from '../labels/number.ts';
import { cited, shown } from '../mapping/findings.ts';
import { findColumn } from '../mapping/header.ts';
import { LabelReader } from '../mapping/labels.ts';
import { planOf, type MappedTable } from '../mapping/plan.ts';
import type { Schedule } from './schedules.ts';
import { most, nearlyAll, type Check } from './verdict.ts';
import { cellsOf, descriptions } from './descriptions.ts';

/** Whether the last death rate is one that only the old have. */
function endsInOldAge(schedule: Schedule): boolean {
  const [deaths, exposure, mx, qx] = ['deaths', 'exposure', 'mx', 'qx'].map(
    (name) => schedule.values(name).at(-1) ?? NaN,
  );
  return [deaths / exposure, mx, qx].some((rate) => rate > 0.05 && rate < 1);
}

/** The numbers of age groups, read as ages. */
export const ageCodes: Check = ({ mapped, draft, given, schedules }) => {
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
    : isNumbering &&
      (/gr(ou|u)?p|class|klass|band|cat|tranche/.test(words) || most(schedules.map(endsInOldAge)));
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

/** Whether each age has one year of birth. Those who die at a completed age were born in two. */
function goesByBirth({ header, mapping }: MappedTable): boolean {
  const [age, deaths] = [mapping.columns?.age, mapping.columns?.deaths].map((name) =>
    findColumn(header, name ?? ''),
  );
  const birth = header.names.findIndex(namesYearOfBirth);
  if (Math.min(age, deaths, birth) < 0) return false;
  const rows = header.sample
    .map((row) => [Number(row[age]), Number(row[birth])])
    .filter(([x, born]) => x + born > 0);
  const steps = rows
    .slice(1)
    .map(([x, born], i) => (x === rows[i][0] ? born === rows[i][1] : x + born === rows[i][0] + rows[i][1]));
  return nearlyAll(steps, 5);
}

/** Those who reach an age during the year are, on average, half a year younger than those who have completed it. */
export const ageReached: Check = ({ mapped, draft, schedules, footnotes }) => {
  // On 31 December the two ages are the same.
  const isAffected = ['deaths', 'exposure', 'mx', 'qx', 'lx', 'stockStart'].some(
    (name) => name in draft.columns,
  );
  // Eurostat's bulk files say what they hold in their names alone.
  const isSaid =
    descriptions(mapped).some(namesAgeReached) ||
    /demo_mager/i.test(mapped.table.file) ||
    goesByBirth(mapped) ||
    (footnotes.some(namesAgeReached) && ![...footnotes, ...descriptions(mapped)].some(namesCompletedAge));
  // Those born in the year live, on average, half of it.
  const hasHalfInfants = schedules.map((schedule) => {
    const [infants, one, two] = schedule.values('exposure');
    if (schedule.ages[2]?.end !== 3 || !(one > 500 && two > 500)) return undefined;
    return Math.abs(infants / one - 0.5) < 0.08 && Math.abs(one / two - 1) < 0.15;
  });
  if (
    !isAffected ||
    !(isSaid || nearlyAll(hasHalfInfants)) ||
    namesCompletedAge(mapped.mapping.columns?.age ?? '')
  )
    return undefined;
  const message = msg(
    'Age is the age reached in the year, which goes by year of birth, and is read as age at the last birthday. That makes life expectancy about half a year too high.',
  );
  return {
    remark: warning('age-reached', 'tenths', message, {
      advice: msg('Use the table by age at the last birthday, if there is one.'),
    }),
  };
};

/** Where the ages run across, a numbered column that is not read is a missing age. */
export const agesNotRead: Check = ({ mapped }) => {
  if (
    mapped.mapping.readFrom?.age !== 'headings' ||
    mapped.mapping.valueColumns ||
    mapped.kind === 'expectancy'
  )
    return undefined;
  const reader = new LabelReader(mapped.kind, 'age', mapped.mapping);
  const lost = planOf(mapped).unread.filter((name) => {
    const heading = mapped.header.headings[findColumn(mapped.header, name)];
    return (
      /(?<!\d)\d{1,3}(?!\d)/.test(heading.join(' ')) &&
      reader.heading(heading, name, () => false) === undefined
    );
  });
  if (lost.length === 0) return undefined;
  const message = msg('No age could be read from {headings}, whose figures are left out.', {
    headings: allOf(lost.map(cited), 3),
  });
  return {
    remark: warning('ages-not-read', 'missing', message, {
      advice: msg('Say in the mapping which age each stands for.'),
    }),
  };
};
