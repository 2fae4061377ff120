import { unique } from '../../basics/collections.ts';
import { allOf, msg } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import { relabel } from '../../dataset/columns.ts';
import { labelsOf, type Dataset } from '../../dataset/dataset.ts';
import { isTotal } from '../../dataset/words.ts';
import { populationNames } from '../../dataset/populations.ts';
import { cited, shown, type Findings } from './findings.ts';
import type { MappedTable } from './plan.ts';
import type { RowReader } from './rows.ts';

/** The column's other labels count too: BE stays a canton when a filter has left ZH out. */
export function namePopulations(
  reader: RowReader,
  { table: { file }, mapping }: MappedTable,
  findings: Findings,
): Dataset {
  const draft = reader.dataset();
  const labels = labelsOf(draft, 'population');
  const context = reader.labelColumns.find(({ field }) => field === 'population')?.labels ?? [];
  const countries = populationNames(unique([...labels, ...context]), mapping.countryCodes).slice(
    0,
    labels.length,
  );
  const names = reader.placeNames?.labels(labels, countries) ?? countries;
  const populationCodes = labels.flatMap((label, i): [string, string][] =>
    reader.placeNames && label !== names[i] ? [[label, names[i]]] : [],
  );
  const changes = labels.flatMap((label, i) =>
    label === names[i] || names[i] !== countries[i]
      ? []
      : [msg('{label} as {reading}', { label: cited(label), reading: names[i] })],
  );
  const renamed = msg('Countries go by one name: {changes}.', { changes: allOf(changes, 4) });
  if (changes.length > 0) findings.note(file, note('countries-named', renamed));
  if (names.length === 1 && isTotal(names[0])) {
    const text = `The population is only called ${shown(names[0])}. What is its name?`;
    findings.ask({ file, text, answers: [], field: 'population', required: false });
  }
  return { ...relabel(draft, 'population', names), ...(populationCodes.length > 0 && { populationCodes }) };
}

/** D may also stand for disabled, so it is death only if nobody leaves it. */
export function nameDeath(draft: Dataset, file: string, findings: Findings): Dataset {
  const states = labelsOf(draft, 'to');
  const death = states.find(
    (state) => /^(d|dead|death|died|deceased)$/i.test(state) && !labelsOf(draft, 'from').includes(state),
  );
  if (!death || states.includes('dead')) return draft;
  const message = msg('The state {state}, which nobody leaves, is read as dead.', { state: cited(death) });
  findings.note(file, note('state-of-death', message));
  return relabel(
    draft,
    'to',
    states.map((state) => (state === death ? 'dead' : state)),
  );
}
