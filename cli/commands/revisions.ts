import { Option, type Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import { SEXES, type Sex } from '../../core/basics/keys.ts';
import { counted, quoted } from '../../core/basics/text.ts';
import type { DatasetDiff } from '../../core/dataset/diff.ts';
import { populationName } from '../../core/dataset/populations.ts';
import type { Consequences } from '../../project/jobs/consequences.ts';
import type { Session } from '../../project/session.ts';
import type { DatasetSummary } from '../../project/store/datasets.ts';
import { byName, withSession } from '../sessions.ts';
import { printColumns, printLines, say, sayNotices, WITH_PROGRESS } from '../terminal.ts';

const MOST_CELLS_PRINTED = 20;

interface MarkFlags {
  population?: string[];
  sex?: Sex;
  reason: string;
}

export async function datasetNamed(session: Session, name: string): Promise<DatasetSummary> {
  return byName((await session.call('project.contents', {})).datasets, name, 'dataset');
}

export function printChanges({ keys, changed, added, removed, cells }: DatasetDiff): void {
  printLines(`${counted(changed, 'cell')} changed, ${added} added, ${removed} removed.`);
  const shown = cells.slice(0, MOST_CELLS_PRINTED);
  if (shown.length > 0)
    printColumns(
      [...keys, 'column', 'before', 'after'],
      shown.map(({ key, column, before, after }) => [...key, column, before, after]),
    );
}

export function printConsequences({ changes, removes, overwrites }: Consequences, doing: string): void {
  printChanges(changes);
  for (const part of removes) say(`warning: ${doing} removes ${part}.`);
  for (const correction of overwrites) say(`warning: ${doing} overwrites the corrected ${correction}.`);
}

export async function sayOutOfDate(session: Session): Promise<void> {
  const { analyses } = await session.call('project.contents', {});
  const stale = analyses.filter(({ outOfDate }) => outOfDate.length > 0);
  if (stale.length > 0) say(`${counted(stale.length, 'result')} out of date. Run halecast refresh.`);
}

function sayEdited(session: Session, { name, revision, edit }: DatasetSummary, done: string): Promise<void> {
  printLines(`${done} ${quoted(name)}, revision ${revision}: ${edit}`);
  return sayOutOfDate(session);
}

/** A country goes by its code too. */
function populationIn({ coverage }: DatasetSummary, name: string): string {
  return coverage.populations.includes(name) ? name : populationName(name);
}

function pairsOf(flag: string, pairs: string[], example: string): [string, string][] {
  return pairs.map((pair) => {
    const match = /^([^=]+)=(.*)$/.exec(pair);
    if (!match) throw new InputError(`${flag} ${pair}: write a column and a value, such as ${example}.`);
    return [match[1], match[2]];
  });
}

function valueOf(column: string, text: string): number | null {
  if (text === '') return null;
  if (/^-?\d*\.?\d+(e[-+]?\d+)?$/i.test(text)) return Number(text);
  throw new InputError(
    `--set ${column}=${text}: write a number with a decimal point and no grouping, or nothing for a missing value.`,
  );
}

async function list(session: Session, { id, revisionId }: DatasetSummary): Promise<void> {
  printColumns(
    ['revision', 'state', 'time', 'origin', 'rows', 'change'],
    (await session.call('dataset.revisions', { id })).map((own) => [
      own.revision,
      own.revisionId === revisionId ? 'current' : '',
      own.created,
      own.origin,
      own.coverage.rows,
      own.edit ?? own.files.map(({ name }) => name).join(', '),
    ]),
  );
}

async function restore(
  session: Session,
  { id, name }: DatasetSummary,
  number: string,
  preview = false,
): Promise<void> {
  const wanted = (await session.call('dataset.revisions', { id })).find(
    ({ revision }) => String(revision) === number,
  );
  if (!wanted)
    throw new InputError(`${quoted(name)} has no revision ${number}. See halecast dataset revisions.`);
  const outcome = await session.call(
    'dataset.restore',
    { id, revisionId: wanted.revisionId, preview },
    WITH_PROGRESS,
  );
  printConsequences(outcome, 'Restoring');
  sayNotices(outcome.findings);
  if (preview) return;
  printLines(`Revision ${number} of ${quoted(name)} is current again.`);
  await sayOutOfDate(session);
}

async function correct(
  session: Session,
  old: DatasetSummary,
  { row, set, reason }: { row: string[]; set: string[]; reason: string },
): Promise<void> {
  const key = Object.fromEntries(pairsOf('--row', row, 'year=2020'));
  if ('population' in key) key.population = populationIn(old, key.population);
  const values = Object.fromEntries(
    pairsOf('--set', set, 'deaths=118').map(([column, text]) => [column, valueOf(column, text)]),
  );
  const { dataset, findings } = await session.call(
    'dataset.correct',
    { id: old.id, key, values, reason },
    WITH_PROGRESS,
  );
  sayNotices(findings);
  await sayEdited(session, dataset, 'Corrected');
}

async function mark(
  session: Session,
  old: DatasetSummary,
  year: string,
  { population, sex, reason, marked }: MarkFlags & { marked: boolean },
): Promise<void> {
  if (!/^\d+$/.test(year)) throw new InputError(`${quoted(year)} is not a year. Write it as 2015.`);
  const series = population?.map((name) => ({ population: populationIn(old, name), sex })) ?? [{ sex }];
  const input = { id: old.id, year: Number(year), series, marked, reason };
  await sayEdited(
    session,
    await session.call('dataset.markBreak', input, WITH_PROGRESS),
    marked ? 'Marked a break in' : 'Unmarked a break in',
  );
}

export function addRevisionCommands(program: Command): void {
  const group = program
    .command('dataset')
    .description("list and restore a dataset's revisions, correct a value, and mark a break");
  const command = (name: string, description: string): Command =>
    group.command(name).description(description).argument('<project>').argument('<dataset>');
  const edit = (name: string, description: string): Command =>
    command(name, description).requiredOption('--reason <text>', 'why, for the log');
  const onDataset = (
    project: string,
    name: string,
    work: (session: Session, dataset: DatasetSummary) => Promise<void>,
  ): Promise<void> =>
    withSession(project, async (session) => work(session, await datasetNamed(session, name)));

  command('revisions', 'list the revisions, newest first').action((project: string, name: string) =>
    onDataset(project, name, list),
  );

  command('restore', 'make another revision the current one')
    .argument('<revision>', 'its number')
    .option('--dry-run', 'show what would change, and store nothing')
    .action((project: string, name: string, number: string, flags: { dryRun?: boolean }) =>
      onDataset(project, name, (session, dataset) => restore(session, dataset, number, flags.dryRun)),
    );

  edit('correct', 'correct the values of one row, as a new revision')
    .requiredOption('--row <column=label...>', 'which row, such as sex=male year=2020 age=65-69')
    .requiredOption(
      '--set <column=value...>',
      'its new values, such as deaths=118; deaths= is a missing value',
    )
    .action((project: string, name: string, flags: Parameters<typeof correct>[2]) =>
      onDataset(project, name, (session, dataset) => correct(session, dataset, flags)),
    );

  for (const marked of [true, false]) {
    (marked
      ? edit('mark-break', 'mark a break in series for every analysis, as a new revision')
      : edit('unmark-break', 'take a marked break away, as a new revision')
    )
      .argument('<year>', 'the first year after the break')
      .option('--population <name...>', 'only for these populations')
      .addOption(new Option('--sex <sex>', 'only for this sex').choices(SEXES))
      .action((project: string, name: string, year: string, flags: MarkFlags) =>
        onDataset(project, name, (session, dataset) => mark(session, dataset, year, { ...flags, marked })),
      );
  }
}
