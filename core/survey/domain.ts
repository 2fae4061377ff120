import { lastOf } from '../basics/collections.ts';
import { numbersOf, textOf } from '../dataset/columns.ts';
import { overlap } from '../demography/age-values.ts';
import { ageLabel, groupsFromStarts, type AgeGroup, OLDEST_AGE } from '../basics/ages.ts';
import type { Sex } from '../basics/keys.ts';
import { InputError } from '../basics/errors.ts';
import { sum } from '../numerics/summary.ts';
import { allOf, msg, optionRef, percent } from '../basics/message.ts';
import { note, warning, type Notify } from '../basics/notices.ts';
import type { Reliability } from '../report/report.ts';
import { groupLookup } from './age-groups.ts';
import { deathTest, type Survey } from './records.ts';
import { PUBLISHABLE_FROM, reliabilityOf, RELIABLE_FROM } from './reliability.ts';

/** Which records of a sample an estimate is about. */
export interface Scope {
  /** Every record of the sample. */
  rows: Int32Array;
  /** By row of the dataset. */
  weights: Float64Array;
  sex: Sex;
  /** The first ages of the groups; the last is open. */
  starts: readonly number[];
  /** Only the groups that reach into these ages are wanted. */
  ages: AgeGroup;
}

export interface Domain {
  groups: AgeGroup[];
  /** For each of the scope's records, its group, or −1 if it is outside or gave no answer. */
  members: Int16Array;
  respondents: number[];
  reliability: (Reliability | undefined)[];
}

interface AgeCounts {
  /** For each record, its whole age, or −1 if it is of the other sex, dead, or without age, weight or answer. */
  ages: Int16Array;
  /** By whole age. */
  asked: number[];
  answered: number[];
}

function countByAge(
  survey: Survey,
  { rows, weights, sex }: Scope,
  hasAnswer: (row: number) => boolean,
  notify: Notify,
): AgeCounts {
  const exactAges = numbersOf(survey, 'age');
  const { codes, labels } = textOf(survey, 'sex');
  const wanted = sex === 'total' ? undefined : labels.indexOf(sex);
  const isDead = deathTest(survey);
  const ages = new Int16Array(rows.length).fill(-1);
  const [asked, answered] = [new Int32Array(OLDEST_AGE + 1), new Int32Array(OLDEST_AGE + 1)];
  let isIncomplete = false;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if ((wanted !== undefined && codes[row] !== wanted) || isDead(row)) continue;
    if (exactAges[row] >= 0 && weights[row] > 0) {
      const age = exactAges[row] | 0;
      asked[age]++;
      if (hasAnswer(row)) answered[(ages[i] = age)]++;
    } else isIncomplete = true;
  }
  if (isIncomplete)
    notify(
      note(
        'records-incomplete',
        msg('Records without an age, or without a weight above zero, count only towards the design.'),
      ),
    );
  return { ages, asked: [...asked], answered: [...answered] };
}

function groupsOfAges(ages: Int16Array, groups: readonly AgeGroup[]): Int16Array {
  const lookup = groupLookup(groups);
  for (let i = 0; i < ages.length; i++) if (ages[i] >= 0) ages[i] = lookup[ages[i]];
  return ages;
}

/** The groups from the first with an answer to the last, which becomes open. */
function answeredGroups({ starts, ages }: Scope, answered: readonly number[], notify: Notify): AgeGroup[] {
  const hasAnswers = ({ start, end }: AgeGroup): boolean => sum(answered.slice(start, end)) > 0;
  const filled = groupsFromStarts(starts).filter(hasAnswers);
  if (filled.length === 0)
    throw new InputError(
      msg('Nobody aged {age} or more gave an answer. Check {option} and the rules for the states.', {
        age: starts[0],
        option: optionRef('ageGroups'),
      }),
    );
  const all = groupsFromStarts(
    starts.filter((start) => start >= filled[0].start && start <= lastOf(filled).start),
  );
  const reaching = all.filter((group) => overlap(group, ages) > 0);
  const groups = reaching.length > 0 ? reaching : all.slice(0, 1);
  const empty = groups.filter((group) => !hasAnswers(group));
  if (empty.length > 0)
    throw new InputError(
      msg('Nobody aged {ages} gave an answer. Choose wider groups in {option}, or pool years.', {
        ages: allOf(empty.map(ageLabel)),
        option: optionRef('ageGroups'),
      }),
    );
  if (lastOf(all).start < lastOf(starts) && groups.includes(lastOf(all))) {
    notify(
      warning(
        'survey-ends-early',
        'tenths',
        msg('Nobody aged {age} or more gave an answer, so the open group is {group}.', {
          age: lastOf(filled).end,
          group: ageLabel(lastOf(all)),
        }),
      ),
    );
  }
  return groups;
}

function noteReliability({ groups, reliability }: Domain, notify: Notify): void {
  const rules: [Reliability, number, number][] = [
    ['unpublishable', PUBLISHABLE_FROM, 0.5],
    ['unreliable', RELIABLE_FROM, 0.2],
  ];
  for (const [mark, least, share] of rules) {
    const marked = groups.filter((_, g) => reliability[g] === mark).map(ageLabel);
    if (marked.length === 0) continue;
    notify(
      warning(
        `few-answers-${mark}`,
        mark === 'unpublishable' ? 'years' : 'tenths',
        msg(
          '{mark, select, unpublishable {The figures for ages {ages} are unpublishable: under {least} respondents, or over {share} without an answer.} other {The figures for ages {ages} are unreliable: under {least} respondents, or over {share} without an answer.}}',
          { mark, ages: allOf(marked), least, share: percent(share) },
        ),
      ),
    );
  }
}

/** Sorts the people in scope into age groups, and judges each group's reliability. */
export function domainOf(
  survey: Survey,
  scope: Scope,
  hasAnswer: (row: number) => boolean,
  notify: Notify,
): Domain {
  const { ages, asked, answered } = countByAge(survey, scope, hasAnswer, notify);
  const groups = answeredGroups(scope, answered, notify);
  const [sizes, respondents] = [asked, answered].map((counts) =>
    groups.map(({ start, end }) => sum(counts.slice(start, end))),
  );
  const domain = {
    groups,
    members: groupsOfAges(ages, groups),
    respondents,
    reliability: respondents.map((count, g) => reliabilityOf(count, sizes[g])),
  };
  if (sum(respondents) < sum(sizes))
    notify(
      note(
        'non-response',
        msg(
          'People without an answer are left out of their age group, as if they were like those who answered.',
        ),
      ),
    );
  noteReliability(domain, notify);
  return domain;
}
