import { Argument, type Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import { listOf, quoted } from '../../core/basics/text.ts';
import type { Session } from '../../project/session.ts';
import { withProjectExtension } from '../../project/project-names.ts';
import type { AnalysisSummary } from '../../project/store/analyses.ts';
import { withRevisedMethod } from '../revised.ts';
import { byName, grant, versionId, withSession } from '../sessions.ts';
import { printColumns, printJson, printLines, say } from '../terminal.ts';
import { sayOutOfDate } from './revisions.ts';

const LISTS = { dataset: 'datasets', analysis: 'analyses', report: 'reports' } as const;
type ItemType = keyof typeof LISTS;

async function itemId(session: Session, type: ItemType, name: string): Promise<number> {
  return byName<{ id: number; name: string }>(
    (await session.call('project.contents', {}))[LISTS[type]],
    name,
    type,
  ).id;
}

function stateOf({ outOfDate, run }: AnalysisSummary, isRevised: boolean): string {
  if (outOfDate.length > 0) return 'out of date';
  if (isRevised) return 'method revised';
  return run.dropped ? `refreshed without ${run.dropped.join('; ')}` : 'up to date';
}

async function list(session: Session, flags: { version?: string; json?: boolean }): Promise<void> {
  const contents = await session.call('project.contents', {
    version: await versionId(session, flags.version),
  });
  if (flags.json) return printJson(contents);
  const revised = await withRevisedMethod(session, contents.analyses);
  printColumns(
    ['type', 'name', 'state'],
    [
      ...contents.datasets.map(({ name, kind, revision, coverage }) => [
        'dataset',
        name,
        `${kind}, revision ${revision}, ${coverage.rows} rows`,
      ]),
      ...contents.analyses.map((own) => [
        'analysis',
        own.name,
        `${own.specification.analysis}, ${stateOf(own, revised.includes(own))}`,
      ]),
      ...contents.reports.map(({ name, layout }) => ['report', name, `${layout.blocks.length} parts`]),
      ...contents.versions.map(({ name, released }) => ['version', name, released ? 'released' : 'saved']),
    ],
  );
}

export function addProjectCommands(program: Command): void {
  const inProject = (name: string, description: string): Command =>
    program.command(name).description(description).argument('<project>');
  const onItem = (name: string, description: string): Command =>
    inProject(name, description)
      .addArgument(new Argument('<type>').choices(Object.keys(LISTS)))
      .argument('<name>');

  inProject('new', 'create an empty project').action((project: string) =>
    withSession(undefined, async (session) => {
      const { path } = await session.call('project.new', {
        token: grant(session, 'project', withProjectExtension(project)),
      });
      printLines(`Created ${path}`);
    }),
  );

  inProject('list', "list a project's datasets, analyses, reports and versions")
    .option('--version <version>', 'as they were in this version')
    .option('--json', 'print JSON')
    .action((project: string, flags: Parameters<typeof list>[1]) =>
      withSession(project, (session) => list(session, flags)),
    );

  onItem('rename', 'rename a dataset, analysis or report')
    .argument('<new-name>')
    .action((project: string, type: ItemType, name: string, newName: string) =>
      withSession(project, async (session) => {
        await session.call('item.rename', { id: await itemId(session, type, name), name: newName });
        printLines(`Renamed ${quoted(name)} to ${quoted(newName)}.`);
      }),
    );

  onItem('delete', 'delete a dataset, analysis or report; versions keep it').action(
    (project: string, type: ItemType, name: string) =>
      withSession(project, async (session) => {
        const id = await itemId(session, type, name);
        const usedBy = (await session.call('project.contents', {})).analyses
          .filter(({ specification }) => Object.values(specification.data).includes(id))
          .map((analysis) => analysis.name);
        await session.call('item.delete', { id });
        if (usedBy.length > 0)
          say(
            `warning: ${listOf(usedBy.map(quoted), Infinity)} used ${quoted(name)}, and cannot be run again without it.`,
          );
        printLines(`Deleted ${quoted(name)}. To take that back, run halecast undo.`);
      }),
  );

  inProject('copy', 'write a whole copy, also of a project that a crash left with a journal')
    .argument('<copy>')
    .action((project: string, copy: string) =>
      withSession(project, async (session) => {
        const { path } = await session.call('project.copy', {
          token: grant(session, 'project', withProjectExtension(copy)),
        });
        printLines(`Wrote ${path}`);
      }),
    );

  inProject('undo', 'take back a renaming, a deletion, or a change of data')
    .argument(
      '[change]',
      'its number in the log; by default the latest renaming or deletion, or else the latest change of data',
    )
    .action((project: string, number: string | undefined) =>
      withSession(project, async (session) => {
        const log = await session.call('log.list', {});
        const open = log.filter(({ id, undoable, reversible }) =>
          number === undefined ? undoable : (undoable || reversible) && String(id) === number,
        );
        // Scripts count on the plain command passing over their imports.
        const change = open.find(({ revises }) => !revises) ?? open[0];
        if (!change && log.some(({ id }) => String(id) === number))
          throw new InputError(
            `Change ${number} cannot be undone. Of a dataset only the last change can: to go further back, run halecast dataset restore.`,
          );
        if (!change) throw new InputError('There is no such change to undo. See halecast log.');
        await session.call('change.undo', { change: change.id });
        printLines(`Undid: ${change.message}`);
        if (change !== open[0])
          say(`note: A later change of data stands. To take it back, add its number: ${open[0].id}.`);
        await sayOutOfDate(session);
      }),
    );

  inProject('log', 'list every change, newest first').action((project: string) =>
    withSession(project, async (session) => {
      printColumns(
        ['number', 'time', 'author', 'change'],
        (await session.call('log.list', {})).map(({ id, time, author, message }) => [
          id,
          time,
          author,
          message,
        ]),
      );
    }),
  );
}
