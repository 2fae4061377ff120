import { groupBy } from '../../basics/collections.ts';
import { allOf, msg } from '../../basics/message.ts';
import { note, warning } from '../../basics/notices.ts';
import { isNumber } from '../labels/number.ts';
import { entryOf } from '../../dataset/words.ts';
import { cited, shown, type Findings } from './findings.ts';
import { sampleOf, titleLines, usedColumns } from './header.ts';
import { HMD_TITLE, quantityIn } from './labels.ts';
import type { MappedTable, Plan } from './plan.ts';

/** Points out a column that is not read, though its heading names the same quantity as one that is. */
export function askRivals({ table, header, kind, mapping }: MappedTable, findings: Findings): void {
  const used = usedColumns(header, mapping);
  const unused = header.names.filter(
    (_, column) => !used.has(column) && sampleOf(header, column).some(isNumber),
  );
  for (const [quantity, rivals] of groupBy(unused, (name) => quantityIn(kind, name) ?? '')) {
    const chosen = entryOf(mapping.columns, quantity);
    if (!chosen || quantity === 'value') continue;
    const message = msg('The column {chosen} is read as {quantity}, and not {rivals}.', {
      chosen: cited(chosen),
      quantity,
      rivals: allOf(rivals.map(cited), 4),
    });
    findings.note(table.file, warning('rival-columns', 'whole', message));
    const answers = rivals.map((name) => ({ label: name, mapping: { columns: { [quantity]: name } } }));
    findings.ask({
      file: table.file,
      text: `Should another column than ${shown(chosen)} give ${quantity}?`,
      answers,
      required: false,
    });
  }
}

export function notePlaces({ table, header, mapping }: MappedTable, plan: Plan, findings: Findings): void {
  const isHmd = titleLines(table, header).some((line) => HMD_TITLE.test(line));
  for (const [field, place] of Object.entries(mapping.readFrom ?? {})) {
    if (place !== 'sheet' && (place !== 'title' || isHmd)) continue;
    const message =
      place === 'sheet'
        ? msg("The {field} is read from the sheet's name.", { field })
        : msg('The title gives the {field}: {label}.', { field, label: plan.fixed.get(field) ?? '' });
    findings.note(table.file, note(`label-from-${place}`, message));
  }
}
