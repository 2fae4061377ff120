import { COUNTS, keyFields } from '../../dataset/fields.ts';
import { isPlaced } from '../answers.ts';
import type { Answer, Question } from '../inspection.ts';
import { isNumber } from '../labels/number.ts';
import { findQuantity } from '../labels/quantity.ts';
import { codeAndLabel, isTotal, wordsOf } from '../../dataset/words.ts';
import type { Repeat } from './combine.ts';
import { shown } from './findings.ts';
import { distinctCells, usedColumns } from './header.ts';
import { planOf } from './plan.ts';

/** A column that the mapping ignores, and that tells duplicate cells apart. */
export interface ExtraDimension {
  name: string;
  /** Its label for everybody, if it has just one. */
  total?: string;
  question: Question;
}

async function rowsNumbered({ mapped, rows }: Repeat): Promise<string[][]> {
  const found: string[][] = [];
  let row = 0;
  for await (const batch of mapped.table.batches()) {
    for (const cells of batch) if (rows.includes(++row)) found.push(cells.map((cell) => cell.trim()));
    if (row >= Math.max(...rows)) break;
  }
  return found;
}

function meansEverybody(label: string): boolean {
  return codeAndLabel(label).some(
    (text) => isTotal(text) || /^(all|total) |^(pop|population)$/.test(wordsOf(text)),
  );
}

/** Looks for the reason why two rows give the same cell. */
export async function extraDimension(repeat: Repeat): Promise<ExtraDimension | undefined> {
  const { table, header, mapping, kind } = repeat.mapped;
  const [one, other] = await rowsNumbered(repeat);
  if (!other) return undefined;
  const values = planOf(repeat.mapped).groups.flatMap((group) =>
    group.values.flatMap(({ column, flagColumn }) => [column, flagColumn]),
  );
  const used = new Set([...usedColumns(header, mapping), ...values]);
  const differing = [...header.names.keys()].filter(
    (column) => !used.has(column) && (one[column] ?? '') !== (other[column] ?? ''),
  );
  const column =
    differing.find((own) => !isNumber(one[own] ?? '')) ??
    differing.find((own) => !findQuantity(header.names[own]));
  if (column === undefined) return undefined;
  const name = header.names[column];
  const [labels] = await distinctCells(table, header, [column]);
  const totals = labels.filter(meansEverybody);
  const free = keyFields(kind).filter(
    (field) => !isPlaced(mapping, field) || (field === 'population' && !mapping.columns?.population),
  );
  const answers: Answer[] = [
    ...free.map((field) => ({ label: `It gives the ${field}`, mapping: { columns: { [field]: name } } })),
    ...(COUNTS.includes(repeat.quantity) && totals.length === 0
      ? [{ label: 'Add them up', mapping: { addUp: true } }]
      : []),
    ...labels.map((label) => ({ label: `Only ${label}`, mapping: { filter: { [name]: [label] } } })),
  ];
  const text = `The column ${shown(name)} divides the figures further. Which are to be read?`;
  const total = totals.length === 1 && mapping.filter?.[name] === undefined ? totals[0] : undefined;
  return { name, total, question: { file: table.file, text, answers, required: true } };
}
