import { ageLabel, sameAges, type AgeGroup } from '../../basics/ages.ts';
import { lastOf } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { singleYear } from '../../basics/keys.ts';
import { allOf, msg, optionRef } from '../../basics/message.ts';
import { note, type Notices, type Place } from '../../basics/notices.ts';
import { commonGroups, sumInto } from '../../demography/age-values.ts';
import { regroupLifeTable } from '../../demography/life-table.ts';
import { populationTable, probabilitiesOf, radixOf } from '../../demography/multistate/table.ts';
import { spliceHistory, spliceMortality } from '../breaks.ts';
import type { History, MortalityYear, YearRecord } from '../history.ts';
import type { Notify } from '../model.ts';

export function notifyAbout({ population, sex }: Place, notices: Notices): Notify {
  return (remark, year) =>
    notices.add(remark, {
      population,
      sex,
      period: year === undefined ? undefined : singleYear(year),
    });
}

function regroupedMortality(
  { year, table, exposure, deaths }: MortalityYear,
  ages: AgeGroup[],
): MortalityYear {
  if (sameAges(table.ages, ages)) return { year, table, exposure, deaths };
  const total = (values?: number[]): number[] | undefined =>
    values && sumInto(ages, { ages: table.ages, values });
  const starts = ages.map((group) => group.start);
  return { year, table: regroupLifeTable(table, starts), exposure: total(exposure), deaths: total(deaths) };
}

/** Joined ages take their means weighted by person-years, which keeps every expectancy. */
function regrouped(record: YearRecord, ages: AgeGroup[]): YearRecord {
  const { table, shares, survey, reliability } = record;
  if (sameAges(table.ages, ages)) return record;
  const total = (values: number[]): number[] => sumInto(ages, { ages: table.ages, values });
  const personYears = total(table.personYears);
  const means = (byAge: number[][]): number[][] => {
    const totals = byAge[0].map((_, j) => total(byAge.map((row, i) => row[j] * table.personYears[i])));
    return personYears.map((years, i) => totals.map((column) => column[i] / years));
  };
  return {
    ...record,
    ...regroupedMortality(record, ages),
    shares: means(shares),
    reliability:
      reliability &&
      ages.map(({ start }) => reliability[table.ages.findIndex((group) => group.start === start)]),
    survey: survey && {
      prevalence: survey.prevalence,
      mixes: means(survey.mixes.map(({ best, worst, groups }) => [best, worst, ...groups])).map(
        ([best, worst, ...groups]) => ({ best, worst, groups }),
      ),
    },
  };
}

/** Mortality from before the first record never coarsens the ages: a year that lacks some of them is dropped. */
function onCommonAges(history: History, notify: Notify): History {
  const { records, mortality } = history;
  const tables = [...records, ...mortality.filter(({ year }) => year > records[0].year)].map(
    ({ table }) => table,
  );
  const isUniform = tables.every((table) => sameAges(table.ages, tables[0].ages));
  const ages = isUniform ? tables[0].ages : commonGroups(tables.map((table) => table.ages));
  if (ages.length === 0 || tables.some((table) => lastOf(table.ages).end !== lastOf(ages).end))
    throw new InputError(msg('The years have no age groups in common. Give them all by the same groups.'));
  if (!isUniform) {
    const message = msg(
      'The years have different age groups. They are joined into those that all share, from {first} to {last}; this changes no expectancy.',
      { first: ages[0].start, last: ageLabel(lastOf(ages)) },
    );
    notify(note('common-ages', message));
  }
  return {
    ...history,
    records: records.map((record) => regrouped(record, ages)),
    mortality: mortality
      .filter(({ table }) => sameAges(table.ages, ages) || sameAges(commonGroups([table.ages, ages]), ages))
      .map((year) => regroupedMortality(year, ages)),
  };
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
    msg(
      "The health data's age groups in {year} differ from the last year's, so a break cannot be spliced. Select the years since the break instead.",
      { year: odd.year },
    ),
  );
}

/** The years that a fit must not see. */
export interface Exclusions {
  excludeYears: readonly number[];
  excludeFrom: 'both' | 'mortality' | 'health';
}

/**
 * All that a model may see of a history when it is fitted up to `origin`. Later years are cut off first, so that
 * nothing in them, not even their age groups, reaches the fit. Only a model that uses all mortality keeps it apart from
 * health: any other loses an excluded year whole.
 */
export function fittingHistory(
  history: History,
  origin: number,
  { excludeYears, excludeFrom }: Exclusions,
  usesAllMortality: boolean,
  notify: Notify,
): History {
  const kept = <Year extends MortalityYear>(years: Year[], spared: boolean): Year[] =>
    years.filter(({ year, until = year }) => until <= origin && (spared || !excludeYears.includes(year)));
  const records = kept(history.records, usesAllMortality && excludeFrom === 'mortality');
  const mortality = usesAllMortality ? kept(history.mortality, excludeFrom === 'health') : [];
  if (records.length === 0) return { ...history, records, mortality, breaks: [] };
  const breaks = history.breaks.filter((year) => year > records[0].year && year <= lastOf(records).year);
  const cut = onCommonAges({ ...history, records: withOwnRadix(records), mortality, breaks }, notify);
  checkSurveyGroups(cut);
  return spliceMortality(spliceHistory(cut));
}

/** Where each of `ages` stands among a table's groups. */
export function ageIndices(groups: readonly AgeGroup[], ages: readonly number[]): number[] {
  const starts = groups.map((group) => group.start);
  return ages.map((age) => {
    if (starts.includes(age)) return starts.indexOf(age);
    throw new InputError(
      msg(
        'No age group of the life table begins at {age}. Choose {reportAges} from {starts}, or change {fromAge} or {openAge}.',
        {
          age,
          starts: allOf(starts, 12),
          reportAges: optionRef('reportAges'),
          fromAge: optionRef('fromAge'),
          openAge: optionRef('openAge'),
        },
      ),
    );
  });
}
