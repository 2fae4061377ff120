import { InputError } from '../../basics/errors.ts';
import { allOf, msg } from '../../basics/message.ts';
import { note, warning, type Remark } from '../../basics/notices.ts';
import { listOf } from '../../basics/text.ts';
import { isPlaced } from '../answers.ts';
import { keyFields, numberFields } from '../../dataset/fields.ts';
import { resolveAges } from './ages.ts';
import { askEncoding } from './encoding.ts';
import { cited, type Findings } from './findings.ts';
import type { Part } from './combine.ts';
import { asLifeTable } from './life-table.ts';
import { nameDeath, namePopulations } from './names.ts';
import { planOf, type MappedTable, type Plan } from './plan.ts';
import { askRivals, notePlaces } from './remarks.ts';
import { RowReader } from './rows.ts';
import { placePeople, placeTerritoryChanges } from './stocks.ts';

const UNNAMED_POPULATION = 'Unnamed population';

const ASSUMED: Record<string, { label: string; remark: Remark } | undefined> = {
  population: {
    label: UNNAMED_POPULATION,
    remark: warning('population-unnamed', 'none', msg('No population is named.'), {
      advice: msg('Give one as a constant, so that it matches your other data.'),
    }),
  },
  sex: {
    label: 'total',
    remark: warning(
      'sex-assumed',
      'years',
      msg('No sex is given, so the figures are taken to be for both sexes together.'),
    ),
  },
};
const CHOICES: Record<string, string[] | undefined> = {
  sex: ['female', 'male', 'total'],
  measure: ['le', 'hale'],
};

/** Fills in or asks for the labels that the mapping places nowhere. False if the table cannot be read without. */
function completeLabels({ table, kind, mapping }: MappedTable, plan: Plan, findings: Findings): boolean {
  const needsQuantity =
    !plan.fixed.has('quantity') && plan.groups.some(({ values }) => values.some(({ quantity }) => !quantity));
  const lacking = [...keyFields(kind), ...(needsQuantity ? ['quantity'] : [])].filter(
    (field) => !isPlaced(mapping, field),
  );
  for (const field of lacking) {
    const assumed = ASSUMED[field];
    // The checks hold this guess against the figures.
    if (field === 'age' && kind === 'expectancy') {
      plan.fixed.set(field, '0');
      continue;
    }
    if (field === 'age')
      throw new InputError('no column of ages was found. Say in the mapping which column holds the age.');
    const choices = field === 'quantity' ? numberFields(kind) : (CHOICES[field] ?? []);
    const answers = choices.map((label) => ({ label, mapping: { constants: { [field]: label } } }));
    const text =
      field === 'quantity'
        ? 'What are these figures? No heading or title says.'
        : `Which ${field} are these figures for? No column or title gives it.`;
    findings.ask({
      file: table.file,
      text,
      answers,
      field: choices.length > 0 ? undefined : field,
      required: !assumed,
    });
    if (!assumed) continue;
    plan.fixed.set(field, assumed.label);
    const { code, message } = assumed.remark;
    findings.note(table.file, kind === 'covariate' && field === 'sex' ? note(code, message) : assumed.remark);
  }
  return lacking.every((field) => plan.fixed.has(field));
}

async function readRows(
  mapped: MappedTable,
  plan: Plan,
  findings: Findings,
  progress?: (fraction: number) => void,
): Promise<RowReader> {
  const { table, header } = mapped;
  const reader = new RowReader(mapped, plan, findings);
  const problemsBefore = findings.problemCount;
  let row = 0;
  for await (const batch of table.batches()) {
    for (const cells of batch) if (++row > header.row) reader.read(cells, row);
    progress?.(Math.min(1, row / table.expectedRows));
    if (reader.values.guessedWrong) {
      findings.keepProblems(problemsBefore);
      return readRows(
        { ...mapped, mapping: { ...mapped.mapping, decimal: reader.values.mark } },
        plan,
        findings,
        progress,
      );
    }
  }
  return reader;
}

/** The one engine: applies a mapping to a table. It gives nothing while a required label is lacking. */
export async function applyMapping(
  mapped: MappedTable,
  findings: Findings,
  progress?: (fraction: number) => void,
): Promise<Part | undefined> {
  const { table, kind } = mapped;
  const plan = planOf(mapped);
  if (plan.groups.length === 0) {
    throw new InputError(
      `no column of ${kind} figures was found. Say in the mapping which columns hold ${listOf(numberFields(kind), 10).replace(' and ', ' or ')}.`,
    );
  }
  if (!completeLabels(mapped, plan, findings)) return undefined;
  const reader = await readRows(mapped, plan, findings, progress);
  notePlaces(mapped, plan, findings);
  askRivals(mapped, findings);
  reader.values.finish();
  for (const column of reader.labelColumns) column.finish(table.file, findings);
  const unread = msg('These columns are not read: {columns}.', { columns: allOf(plan.unread.map(cited), 4) });
  if (plan.unread.length > 0) findings.note(table.file, note('columns-not-read', unread));
  const named = nameDeath(namePopulations(reader, mapped, findings), table.file, findings);
  askEncoding(table.guess?.(), named, table.file, findings);
  const aged = resolveAges(
    placeTerritoryChanges(placePeople(named, mapped, findings), mapped, findings),
    mapped,
    findings,
  );
  return {
    mapped,
    draft: asLifeTable(aged, mapped, findings),
    twoWays: reader.values.twoWays,
    footnotes: reader.footnotes,
  };
}
