import { isOpen, parseAgeLabel, widthOf } from '../../basics/ages.ts';
import { msg } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import { numbersOf, textOf, withColumn } from '../../dataset/columns.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { groupsOf, SERIES_FIELDS } from '../../dataset/order.ts';
import type { Findings } from './findings.ts';
import type { MappedTable } from './plan.ts';

/** Those alive at an age are those who die at it or later. */
function survivorsFrom(draft: Dataset): Float64Array {
  const deaths = numbersOf(draft, 'deaths');
  const survivors = deaths.slice();
  for (const rows of groupsOf(draft, SERIES_FIELDS, ['age'])) {
    let later = 0;
    for (const row of [...rows].reverse())
      if (!Number.isNaN(deaths[row])) survivors[row] = later += deaths[row];
  }
  return survivors;
}

/** No fraction of the open group's width has a meaning. */
function axInYears(draft: Dataset): Dataset {
  const { codes, labels } = textOf(draft, 'age');
  const widths = labels.map(parseAgeLabel).map((group) => (isOpen(group) ? NaN : widthOf(group)));
  const values = numbersOf(draft, 'ax').map((fraction, row) =>
    Number((fraction * widths[codes[row]]).toPrecision(12)),
  );
  return withColumn(draft, 'ax', { type: 'number', values });
}

/** Applies `readAs` and `axIn`, which say what the columns of a life table are. */
export function asLifeTable(
  draft: Dataset,
  { table: { file }, mapping }: MappedTable,
  findings: Findings,
): Dataset {
  const changes = Object.entries(mapping.readAs ?? {}).filter(
    ([field, meaning]) => field in draft.columns && meaning !== 'stated',
  );
  const columns = Object.fromEntries(
    Object.entries(draft.columns).filter(([name]) => !changes.some(([field]) => field === name)),
  );
  for (const [field, meaning] of changes) {
    if (meaning === 'Lx') columns.Lx ??= draft.columns[field];
    if (meaning === 'dx' && field === 'deaths' && !['lx', 'qx', 'mx'].some((name) => name in columns))
      columns.lx = { type: 'number', values: survivorsFrom(draft) };
    const message = msg(
      '{meaning, select, dx {The deaths are those of the life table itself (dx), and not observed ones, so they give no standard errors.} Lx {The person-years are those of the life table itself (Lx), and not an observed exposure.} other {The person-years are summed over all older ages (Tx), and are not read.}}',
      { meaning },
    );
    findings.note(file, note('life-table-column', message));
    findings.ask({
      file,
      text: `The column headed as ${field} is taken for a life table's own ${meaning}. Is it something else?`,
      answers: [{ label: 'Read it as its heading says', mapping: { readAs: { [field]: 'stated' } } }],
      required: false,
    });
  }
  const dataset = { ...draft, columns };
  if (mapping.axIn !== 'fractions' || !('ax' in columns)) return dataset;
  findings.note(
    file,
    note('ax-in-fractions', msg('ax is given as a fraction of each age group, and is converted to years.')),
  );
  return axInYears(dataset);
}
