import { lastOf } from '../../basics/collections.ts';
import { commonGroups, sumInto } from '../../demography/age-values.ts';
import { ageLabel, isOpen, sameAges, type AgeGroup } from '../../basics/ages.ts';
import { singleYear } from '../../basics/keys.ts';
import { regroupLifeTable } from '../../demography/life-table.ts';
import { populationTable, probabilitiesOf, radixOf } from '../../demography/multistate/table.ts';
import { InputError } from '../../basics/errors.ts';
import type { Notices } from '../../basics/notices.ts';
import { listOf } from '../../basics/text.ts';
import { spliceHistory } from '../breaks.ts';
import type { History, YearRecord } from '../history.ts';
import type { Notify } from '../model.ts';

export function notifyAbout({ population, sex }: History, notices: Notices): Notify {
  return (level, message, year) =>
    notices.add(level, message, {
      population,
      sex,
      period: year === undefined ? undefined : singleYear(year),
    });
}

/** Joined ages take their means weighted by person-years, which keeps every expectancy. */
function regrouped(record: YearRecord, ages: AgeGroup[]): YearRecord {
  const { table, shares, exposure, survey, reliability } = record;
  if (sameAges(table.ages, ages)) return record;
  const total = (values: number[]): number[] => sumInto(ages, { ages: table.ages, values });
  const personYears = total(table.personYears);
  const means = (byAge: number[][]): number[][] => {
    const totals = byAge[0].map((_, j) => total(byAge.map((row, i) => row[j] * table.personYears[i])));
    return personYears.map((years, i) => totals.map((column) => column[i] / years));
  };
  return {
    ...record,
    table: regroupLifeTable(
      table,
      ages.map((group) => group.start),
    ),
    shares: means(shares),
    reliability:
      reliability &&
      ages.map(({ start }) => reliability[table.ages.findIndex((group) => group.start === start)]),
    exposure: exposure && total(exposure),
    survey: survey && { prevalence: survey.prevalence, mix: means(survey.mix) },
  };
}

function onCommonAges(records: YearRecord[], notify: Notify): YearRecord[] {
  const ages = commonGroups(records.map(({ table }) => table.ages));
  if (ages.length === 0 || !isOpen(lastOf(ages)))
    throw new InputError('The years have no age groups in common. Give them all by the same groups.');
  if (records.some(({ table }) => !sameAges(table.ages, ages))) {
    notify(
      'info',
      `The years have different age groups. They are joined into those that all share, from ${ages[0].start} to ${ageLabel(lastOf(ages))}; this changes no expectancy.`,
    );
  }
  return records.map((record) => regrouped(record, ages));
}

/** A multistate table's radix is a mean over years, so it is taken anew from those that are fitted. */
function withOwnRadix(records: YearRecord[]): YearRecord[] {
  const inputs = records.flatMap(({ transitions }) => transitions ?? []);
  if (inputs.length === 0) return records;
  const radix = radixOf(inputs);
  return records.map((record, t) => ({
    ...record,
    ...populationTable(inputs[t], radix)(probabilitiesOf(inputs[t])),
  }));
}

function checkSurveyGroups({ records, breaks }: History): void {
  const groupsOf = ({ survey }: YearRecord): AgeGroup[] => survey?.prevalence.groups ?? [];
  const odd = records.find((record) => !sameAges(groupsOf(record), groupsOf(lastOf(records))));
  if (breaks.length === 0 || !odd) return;
  throw new InputError(
    `The health data's age groups in ${odd.year} differ from the last year's, so a break cannot be spliced. Select the years since the break instead.`,
  );
}

/**
 * All that a model may see of a history when it is fitted up to `origin`. Later years are cut off first, so that
 * nothing in them, not even their age groups, reaches the fit.
 */
export function fittingHistory(
  history: History,
  origin: number,
  excludeYears: readonly number[],
  notify: Notify,
): History {
  const records = history.records.filter(({ year }) => year <= origin && !excludeYears.includes(year));
  if (records.length === 0) return { ...history, records, breaks: [] };
  const breaks = history.breaks.filter((year) => year > records[0].year && year <= lastOf(records).year);
  const cut = { ...history, records: onCommonAges(withOwnRadix(records), notify), breaks };
  checkSurveyGroups(cut);
  return spliceHistory(cut);
}

/** Where each of `ages` stands among a table's groups. */
export function ageIndices(groups: readonly AgeGroup[], ages: readonly number[]): number[] {
  const starts = groups.map((group) => group.start);
  return ages.map((age) => {
    if (starts.includes(age)) return starts.indexOf(age);
    throw new InputError(
      `No age group of the life table begins at ${age}. Choose reportAges from ${listOf(starts, 12)}, or change fromAge or openAge.`,
    );
  });
}
