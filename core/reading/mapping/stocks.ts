import { allOf, msg, paragraph } from '../../basics/message.ts';
import { note, warning } from '../../basics/notices.ts';
import { numbersOf, relabel, takeRows, textOf, withColumn } from '../../dataset/columns.ts';
import { labelsOf, type Dataset } from '../../dataset/dataset.ts';
import { PEOPLE } from '../../dataset/fields.ts';
import type { Findings } from './findings.ts';
import { TERRITORY_CHANGE } from './labels.ts';
import type { MappedTable } from './plan.ts';

const REFERENCE_DAYS = [
  { label: 'On 1 January', mapping: { peopleAs: 'stockStart' } },
  { label: 'On 31 December', mapping: { peopleAs: 'stockEnd' } },
  { label: 'At mid-year, or as the mean of the year', mapping: { peopleAs: 'exposure' } },
] as const;

/** Files a count of people under its reference day. Beside deaths it is taken for their exposure. */
export function placePeople(draft: Dataset, { table, mapping }: MappedTable, findings: Findings): Dataset {
  if (!(PEOPLE in draft.columns)) return draft;
  const { [PEOPLE]: people, ...columns } = draft.columns;
  const name = mapping.peopleAs ?? 'exposure';
  if (name in columns) return { ...draft, columns };
  if (!mapping.peopleAs && (mapping.readAs?.exposure ?? 'stated') === 'stated') {
    const required = !('deaths' in columns);
    findings.ask({
      file: table.file,
      text: 'When in the year was the population counted?',
      answers: [...REFERENCE_DAYS],
      required,
    });
    const message = msg('The population is taken to be the mean of the year, and used as exposure.');
    if (!required) findings.note(table.file, warning('population-as-exposure', 'tenths', message));
  }
  return { ...draft, columns: { ...columns, [name]: people } };
}

/** The stock of 1914- ends the year 1913, on the old territory, and that of 1914+ starts 1914, on the new. */
export function placeTerritoryChanges(draft: Dataset, { table }: MappedTable, findings: Findings): Dataset {
  const { codes, labels } = textOf(draft, 'year');
  const changes = labelsOf(draft, 'year').filter((label) => TERRITORY_CHANGE.test(label));
  if (changes.length === 0) return draft;
  const isBefore = (row: number): boolean => labels[codes[row]].endsWith('-');
  const years = labels.map((label) =>
    TERRITORY_CHANGE.test(label) ? String(parseInt(label) - Number(label.endsWith('-'))) : label,
  );
  const dataset = relabel(draft, 'year', years);
  const change = msg('The territory changes ({years}).', { years: allOf(changes) });
  if (!('stockStart' in draft.columns)) {
    const message = paragraph(change, msg('The figures for the new territory are kept.'));
    findings.note(table.file, warning('territory-changes', 'tenths', message));
    return takeRows(
      dataset,
      [...codes.keys()].filter((row) => !isBefore(row)),
    );
  }
  const message = paragraph(change, msg('The count on the old territory ends the year before.'));
  findings.note(table.file, note('territory-changes', message));
  const [start, end] = [numbersOf(draft, 'stockStart'), numbersOf(draft, 'stockEnd')];
  const ended = withColumn(dataset, 'stockEnd', {
    type: 'number',
    values: end.map((value, row) => (isBefore(row) ? start[row] : value)),
  });
  return withColumn(ended, 'stockStart', {
    type: 'number',
    values: start.map((value, row) => (isBefore(row) ? NaN : value)),
  });
}
