import type { Command } from 'commander';
import { tableLines } from '../../core/publishing/csv.ts';
import { columnIndex, rowFormatter } from '../../core/report/view.ts';
import { counted, quoted } from '../../core/basics/text.ts';
import type { Session } from '../../project/session.ts';
import { versionId, withSession } from '../sessions.ts';
import { print, printColumns, printJson, printLines, WITH_PROGRESS } from '../terminal.ts';
import { printChanges } from './revisions.ts';

const MOST_FIGURES_PRINTED = 30;

async function compare(
  session: Session,
  from: string,
  to: string | undefined,
  flags: { csv?: boolean; json?: boolean },
): Promise<void> {
  const comparison = await session.call(
    'version.compare',
    { before: await versionId(session, from), after: await versionId(session, to) },
    WITH_PROGRESS,
  );
  const { changes, figures } = comparison;
  if (flags.json) return printJson(comparison);
  if (flags.csv) return print(`${[...tableLines(figures)].join('\n')}\n`);
  for (const { type, name, status, formerName, cells, steps = [], settings = [] } of changes) {
    printLines(`${status}: ${type} ${quoted(name)}${formerName ? `, formerly ${quoted(formerName)}` : ''}`);
    for (const step of steps) printLines(`  ${step}`);
    if (cells) printChanges(cells);
    for (const setting of settings)
      printLines(`  ${setting.name}: ${setting.before ?? 'not set'} → ${setting.after ?? 'not set'}`);
  }
  const moved = figures.rows.filter((row) => row[columnIndex(figures, 'status')] !== 'same');
  printLines(`${counted(moved.length, 'headline figure')} of ${figures.rows.length} differ.`);
  if (moved.length > 0)
    printColumns(
      figures.columns.map(({ name }) => name),
      moved.slice(0, MOST_FIGURES_PRINTED).map(rowFormatter(figures, {}, 'en')),
    );
}

async function verify(session: Session, flags: { version?: string }): Promise<void> {
  const verifications = await session.call(
    'version.verify',
    { version: await versionId(session, flags.version) },
    WITH_PROGRESS,
  );
  for (const { name, status, count, details, methodVersions } of verifications) {
    printLines(
      `${status.padEnd(9)}  ${name}${count > 0 ? `: ${counted(count, 'difference')}` : ''}`,
      ...details.map((detail) => `  ${detail}`),
    );
    if (methodVersions)
      printLines(
        `  computed by method version ${methodVersions.stored}; this release has version ${methodVersions.current}`,
      );
  }
  const faults = verifications.filter(({ status }) => status !== 'same').length;
  printLines(`${verifications.length - faults} of ${counted(verifications.length, 'result')} reproduced.`);
  if (faults > 0) process.exitCode = 1;
}

export function addVersionCommands(program: Command): void {
  program
    .command('verify')
    .description('recompute every stored result from its stored inputs, and report any difference')
    .argument('<project>')
    .option('--version <version>', 'the results of this version')
    .action((project: string, flags: { version?: string }) =>
      withSession(project, (session) => verify(session, flags)),
    );

  const group = program.command('version').description('save, list, release, compare and restore versions');
  const command = (name: string, description: string): Command =>
    group.command(name).description(description).argument('<project>');

  command('save', 'save the project as it is now under a name')
    .argument('<name>')
    .option('--note <text>', 'what this version is')
    .option('--author <name>', 'who saves it, if not the current user')
    .option('--release', 'mark it as released too')
    .action((project: string, name: string, flags: { note?: string; author?: string; release?: boolean }) =>
      withSession(project, async (session) => {
        await session.call('version.save', { name, ...flags });
        printLines(`Saved ${flags.release ? 'and released ' : ''}the version ${quoted(name)}.`);
      }),
    );

  command('list', 'list the versions, newest first').action((project: string) =>
    withSession(project, async (session) => {
      const { versions } = await session.call('project.contents', {});
      printColumns(
        ['name', 'saved', 'author', 'released', 'note'],
        versions.map(({ name, created, author, released, note }) => [name, created, author, released, note]),
      );
    }),
  );

  command('release', 'mark a version as released, which freezes it')
    .argument('<name>')
    .action((project: string, name: string) =>
      withSession(project, async (session) => {
        await session.call('version.release', { id: Number(await versionId(session, name)) });
        printLines(`Released the version ${quoted(name)}.`);
      }),
    );

  command('compare', 'show what changed between two versions')
    .argument('<before>')
    .argument('[after]', 'by default, the project as it is now')
    .option('--csv', 'print every headline figure before and after as CSV')
    .option('--json', 'print everything as JSON')
    .action(
      (project: string, from: string, to: string | undefined, flags: { csv?: boolean; json?: boolean }) =>
        withSession(project, (session) => compare(session, from, to, flags)),
    );

  command('restore', 'make a version the current state, as a new version')
    .argument('<name>')
    .action((project: string, name: string) =>
      withSession(project, async (session) => {
        const restored = await session.call('version.restore', {
          id: Number(await versionId(session, name)),
        });
        printLines(`Restored ${quoted(name)} as the version ${quoted(restored.name)}.`);
      }),
    );
}
