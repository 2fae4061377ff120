import { allOf, msg } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import { numbersOf, sideBySide, stack, textOf, withColumn } from '../../dataset/columns.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { COUNTS, keyFields } from '../../dataset/fields.ts';
import { entryOf } from '../../dataset/words.ts';
import { MAX_ROWS, tooManyRows } from '../../dataset/limits.ts';
import { mergeRows, tidyColumns } from '../../dataset/merge-rows.ts';
import { describeRow } from '../../dataset/order.ts';
import { overlappingRuns } from '../../dataset/overlaps.ts';
import { withSharedNames } from '../../dataset/population-codes.ts';
import { withCommonAges } from '../../dataset/common-ages.ts';
import { ORIGIN, originCode, originParts } from './draft.ts';
import { describePlace, type Findings, type Place } from './findings.ts';
import type { MappedTable } from './plan.ts';
import type { TwoWays } from './values.ts';

/** Two rows of one table that give the same cell. */
export interface Repeat {
  mapped: MappedTable;
  rows: [number, number];
  quantity: string;
}

export interface Part {
  mapped: MappedTable;
  draft: Dataset;
  twoWays?: TwoWays;
  /** The sentences below and between the figures. */
  footnotes: string[];
}

function originOf(
  dataset: Dataset,
  parts: readonly Part[],
  row: number,
): { mapped: MappedTable; row: number; column: string } {
  const { table, row: line, column } = originParts(numbersOf(dataset, ORIGIN)[row]);
  const { mapped } = parts[table];
  return { mapped, row: line, column: mapped.header.names[column] };
}

function placeOf({ mapped, row, column }: ReturnType<typeof originOf>, field: string): Place {
  const { file, sheet } = mapped.table;
  return { file, sheet, row, column: entryOf(mapped.mapping.columns, field) ?? column };
}

function reportOverlaps(dataset: Dataset, parts: readonly Part[], findings: Findings): void {
  const { codes, labels } = textOf(dataset, 'age');
  const others = keyFields(dataset.kind).filter((field) => field !== 'age');
  for (const [first, second] of overlappingRuns(dataset)) {
    const [one, other] = [first, second].map((row) => originOf(dataset, parts, row));
    const isOneTable = one.mapped === other.mapped;
    const elsewhere = isOneTable
      ? `row ${one.row}`
      : describePlace({ ...placeOf(one, 'age'), column: undefined });
    findings.problem(() => ({
      ...placeOf(other, 'age'),
      message: `age ${labels[codes[second]]} overlaps age ${labels[codes[first]]} in ${elsewhere} (${describeRow(dataset, second, others)}). Keep one of the two.`,
    }));
    const answers = [{ label: 'Keep the narrowest groups', mapping: { overlaps: 'finest' as const } }];
    if (isOneTable)
      findings.ask({
        file: one.mapped.table.file,
        text: 'Are the wider age groups subtotals?',
        answers,
        required: false,
      });
  }
}

function askSheets({ table, kind, mapping }: MappedTable, findings: Findings): void {
  const fields = keyFields(kind).filter(
    (field) => !entryOf(mapping.columns, field) && entryOf(mapping.readFrom, field) !== 'headings',
  );
  const answers = fields.map((field) => ({
    label: `Their names give the ${field}`,
    mapping: { readFrom: { [field]: 'sheet' as const } },
  }));
  const text = 'Several sheets hold the same cells. Choose among the sheets, or say how they differ.';
  if (answers.length > 0) findings.ask({ file: table.file, text, answers, required: true });
}

/** The disability weight is the years lived with disability per prevalent case. */
function withWeights(dataset: Dataset): Dataset {
  if (dataset.kind !== 'burden') return dataset;
  const [weight, prevalence, yld, daly, yll] = ['weight', 'prevalence', 'yld', 'daly', 'yll'].map((name) =>
    numbersOf(dataset, name),
  );
  const values = weight.map((given, row) => {
    const lived = Number.isNaN(yld[row]) ? daly[row] - yll[row] : yld[row];
    if (!Number.isNaN(given) || Number.isNaN(lived)) return given;
    return prevalence[row] === 0 ? 0 : Math.min(1, Math.max(0, lived / prevalence[row]));
  });
  return withColumn(dataset, 'weight', { type: 'number', values });
}

interface Merged {
  merged: Dataset;
  repeats: Repeat[];
}

/** Deaths and exposures often come in two files of the same rows. Joined as they stand, they leave half the rows to sort. */
function mergedSideBySide(drafts: Dataset[]): Merged | undefined {
  const joined = drafts.length > 1 && drafts[0].length > 0 ? sideBySide(drafts, ORIGIN) : undefined;
  const merged = joined && mergeRows(joined, ({ held }) => held);
  return merged?.length === drafts[0].length ? { merged, repeats: [] } : undefined;
}

function mergedInTurn(drafts: Dataset[], parts: readonly Part[], findings: Findings): Merged {
  const all = stack(
    drafts.map((draft, i) =>
      i === 0
        ? draft
        : withColumn(draft, ORIGIN, {
            type: 'number',
            values: numbersOf(draft, ORIGIN).map((code) => code + originCode(i, 0, 0)),
          }),
    ),
  );
  const repeats = new Map<MappedTable, Repeat>();
  const reported = new Uint8Array(all.length);
  const merged = mergeRows(all, ({ quantity, held, value, first, row }) => {
    const [one, other] = [first, row].map((own) => originOf(all, parts, own));
    const { mapped } = other;
    if (mapped.mapping.addUp && COUNTS.includes(quantity)) return held + value;
    if (reported[row]++) return held;
    if (one.mapped === mapped && !repeats.has(mapped))
      repeats.set(mapped, { mapped, rows: [one.row, other.row], quantity });
    if (one.mapped.table.file === mapped.table.file && one.mapped.table.sheet !== mapped.table.sheet)
      askSheets(mapped, findings);
    findings.problem(() => {
      const place = placeOf(one, quantity);
      const elsewhere =
        one.mapped === mapped && one.row !== other.row ? `row ${one.row}` : describePlace(place);
      const cell = describeRow(all, row, keyFields(all.kind));
      return {
        ...placeOf(other, quantity),
        message: `a duplicate: ${quantity} for ${cell} is also in ${elsewhere}. Keep one of the two.`,
      };
    });
    return held;
  });
  return { merged, repeats: [...repeats.values()] };
}

/** Joins what the tables gave into one dataset, and reports duplicate cells and overlapping ages. */
export function combine(parts: readonly Part[], findings: Findings): { dataset: Dataset; repeats: Repeat[] } {
  const { file } = parts[0].mapped.table;
  if (parts.reduce((sum, { draft }) => sum + draft.length, 0) > MAX_ROWS)
    throw tooManyRows(`${file} with the other files`);
  const drafts = withSharedNames(parts.map(({ draft }) => draft));
  const { merged, repeats } = mergedSideBySide(drafts) ?? mergedInTurn(drafts, parts, findings);
  const { dataset, groups } = withCommonAges(merged);
  const message = msg(
    'The counts come in different age groups, and are added into those that they share: {groups}.',
    { groups: allOf(groups) },
  );
  if (groups.length > 0) findings.note(file, note('common-ages', message));
  reportOverlaps(dataset, parts, findings);
  return { dataset: tidyColumns(withWeights(dataset)), repeats };
}
