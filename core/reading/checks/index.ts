import type { Dataset } from '../../dataset/dataset.ts';
import { PEOPLE } from '../../dataset/fields.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { mappingFor } from '../answers.ts';
import type { Table } from '../formats/table.ts';
import type { Part } from '../mapping/combine.ts';
import type { SourceObject } from '../source.ts';
import { ageAtDeath, ageOfExpectancy, publishedExpectancy } from './expectancies.ts';
import { ageCodes, ageReached, agesNotRead } from './ages.ts';
import { countryCodes, sexesSideBySide, spellings } from './people.ts';
import { cohortTable, pooledYears } from './years.ts';
import { personYears, probabilities, ratesOfBorn, tableColumns, yearsBeforeDeath } from './life-table.ts';
import { decimalMark, unitOfPeople } from './numbers.ts';
import { schedulesOf } from './schedules.ts';
import { boundsAsStates, boundsInRows, noAnswers, quantitiesAsStates, unlikeStates } from './states.ts';
import type { Check, Verdict } from './verdict.ts';

/** A check may rely on those before it: numbers come before what is computed from them. */
const OF_ANY_KIND = [decimalMark, ageCodes, agesNotRead, pooledYears, countryCodes, spellings];
const BY_KIND: Partial<Record<Kind, Check[]>> = {
  mortality: [
    sexesSideBySide,
    probabilities,
    tableColumns,
    ratesOfBorn,
    personYears,
    yearsBeforeDeath,
    publishedExpectancy,
    ageReached,
    cohortTable,
  ],
  expectancy: [ageOfExpectancy, ageAtDeath, cohortTable],
  prevalence: [boundsInRows, noAnswers, unlikeStates, quantitiesAsStates, boundsAsStates],
};
const STOCKS = ['exposure', 'stockStart', 'stockEnd'];

/** Holds each table, as it was read, against what else its file says and against demography. */
export async function checkReading(
  parts: readonly Part[],
  dataset: Dataset | undefined,
  source: SourceObject,
  neighbours: readonly Table[],
): Promise<{ part: Part; verdict: Verdict }[]> {
  const found: { part: Part; verdict: Verdict }[] = [];
  for (const part of parts) {
    const { table, kind } = part.mapped;
    const given = mappingFor(source, table.file, table.sheet);
    const reading = {
      ...part,
      given,
      neighbours,
      isAmongFirst: parts.indexOf(part) < 3,
      schedules: schedulesOf(part.draft),
    };
    for (const check of [...OF_ANY_KIND, ...(BY_KIND[kind] ?? [])]) {
      const verdict = await check(reading);
      if (verdict) found.push({ part, verdict });
      if (verdict?.amendment ?? verdict?.question?.required) break;
    }
  }
  const part = parts.find(({ draft }) => STOCKS.some((name) => name in draft.columns));
  if (!part || !dataset?.columns.deaths) return found;
  const verdict = unitOfPeople(schedulesOf(dataset), [
    PEOPLE,
    ...STOCKS.filter((name) => name in part.draft.columns),
  ]);
  return verdict ? [...found, { part, verdict }] : found;
}
