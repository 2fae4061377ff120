import { basename } from 'node:path';
import type { Command } from 'commander';
import type { Role } from '../../core/series/context.ts';
import { InputError } from '../../core/basics/errors.ts';
import { counted, listOf, quoted } from '../../core/basics/text.ts';
import { validate } from '../../core/basics/validation.ts';
import { compute, importAndRun } from '../../project/analysing.ts';
import { checkDestination } from '../../project/destinations.ts';
import { readJson } from '../../project/files.ts';
import type { DiskSource } from '../../project/jobs/reading.ts';
import { storedResult } from '../../project/operations/exports.ts';
import type { Session } from '../../project/session.ts';
import { dataSchemaFor, sourceBeside, specificationSchema } from '../../project/specification.ts';
import { entryOf } from '../../project/store/entries.ts';
import { WORKING } from '../../project/store/store.ts';
import { isFolder, picksOf, settingsOf, withOutputFlags, type OutputFlags } from '../output.ts';
import { withRevisedMethod } from '../revised.ts';
import { byName, grant, versionId, withSession } from '../sessions.ts';
import { printLines, say, sayNotices, WITH_PROGRESS } from '../terminal.ts';
import { spell } from '../../core/basics/spelling.ts';
import { blockReader } from '../../project/store/analyses.ts';
import { deliver } from '../deliver.ts';
import { houseFor } from '../house.ts';
import { warning } from '../../core/basics/notices.ts';
import { addReportCommand, sayRemarks, writeReport } from './reports.ts';

interface RunFlags extends OutputFlags {
  project?: string;
  name?: string;
}

function deliverStored(session: Session, id: number, flags: OutputFlags, version = WORKING): Promise<void> {
  const { store } = session.workspace;
  const result = storedResult(store, entryOf(store, version, id, 'analysis'), version);
  return deliver(session, result, blockReader(store), flags, version);
}

function sayDropped(name: string, dropped: string[] = []): void {
  for (const part of dropped) say(`warning: ${quoted(name)} no longer has ${part}.`);
}

async function run(session: Session, path: string, flags: RunFlags): Promise<void> {
  // What is wrong with the output is said before a long run.
  if (flags.out !== undefined) await houseFor(session, settingsOf(flags.out, flags), flags.catalogue);
  picksOf(flags.pick);
  const {
    name: ownName,
    data,
    analysis,
    select,
    options,
  } = validate(specificationSchema, readJson(path), basename(path));
  const { pool } = session.workspace;
  const { title, isParallel } = await pool.run('check', {
    analysis,
    options,
    inputs: Object.keys(data).map((role) => ({ role })),
  });
  if (isParallel) pool.warm(Infinity, analysis);
  const sources: [Role, DiskSource][] = [];
  const named: [string, string][] = [];
  for (const [role, value] of Object.entries(data)) {
    const given = validate(dataSchemaFor(value), value, `data.${role}`);
    if (typeof given === 'object' && 'dataset' in given) named.push([role, given.dataset]);
    else sources.push([role as Role, sourceBeside(path, given, role)]);
  }
  const name = flags.name ?? ownName;
  for (const file of [{ path }, ...sources.flatMap(([, { files }]) => files)])
    grant(session, 'read', file.path);
  if (flags.out !== undefined && !isFolder(flags.out)) checkDestination(session.workspace.grants, flags.out);

  if (flags.project === undefined) {
    if (named.length > 0)
      throw new InputError(`data.${named[0][0]} names a dataset of a project. Add --project.`);
    const inputs = sources.map(([role, source]) => ({ ...source, role }));
    const { provenance, summary, report, blocks } = await compute(
      pool,
      'runFiles',
      { analysis, select, options, inputs },
      WITH_PROGRESS,
    );
    const result = { name: name ?? spell(summary.title), provenance, report, run: 0, outOfDate: [] };
    return deliver(session, result, async (_, first, count) => blocks.slice(first, first + count), flags);
  }
  const { datasets, analyses } = await session.call('project.contents', {});
  const ids = Object.fromEntries(
    named.map(([role, dataset]) => [role, byName(datasets, dataset, 'dataset').id]),
  );
  const target = { name: name ?? title, id: analyses.find((known) => known.name === name)?.id };
  const stored = await importAndRun(
    session.workspace,
    target,
    { analysis, select, options, data: ids },
    sources,
    WITH_PROGRESS,
  );
  say(`Stored the analysis ${quoted(stored.name)}.`);
  sayDropped(stored.name, stored.run.dropped);
  return deliverStored(session, stored.id, flags);
}

async function exportItem(
  session: Session,
  name: string,
  flags: OutputFlags & { version?: string; report?: boolean },
): Promise<void> {
  const version = await versionId(session, flags.version);
  const { analyses, reports } = await session.call('project.contents', { version });
  const { id } = flags.report
    ? byName(reports, name, 'report')
    : byName([...analyses, ...reports], name, 'analysis or report');
  const report = reports.find((own) => own.id === id);
  const { out } = flags;
  if (!report && !out?.toLowerCase().endsWith('.zip')) return deliverStored(session, id, flags, version);
  if (out === undefined || isFolder(out))
    throw new InputError('A report is exported to one file. Name it with --out.');
  if (flags.pick)
    sayNotices([warning('idle-pick', 'none', '--pick has no effect on a report or a specification.')]);
  if (report) await writeReport(session, report, out, flags, version);
  else {
    const to = grant(session, 'write', out);
    await session.call('export.specification', { analysisId: id, version, to }, WITH_PROGRESS);
  }
  say(`Wrote ${out}`);
}

export function addResultCommands(program: Command): void {
  withOutputFlags(program.command('run').description('run a specification').argument('<spec>', 'a JSON file'))
    .option('--project <project>', 'store the data and the result in this project')
    .option('--name <name>', 'what to call the analysis; in a project, an analysis of that name is rerun')
    .action((path: string, flags: RunFlags) =>
      withSession(flags.project, (session) => run(session, path, flags)),
    );

  withOutputFlags(
    program
      .command('export')
      .description(
        'export a stored result or report; --out FILE.zip saves a result as a specification with its data',
      )
      .argument('<project>')
      .argument('<name>', 'an analysis or a report'),
  )
    .option('--version <version>', 'as it was in this version')
    .option('--report', 'take the report, if an analysis has the same name')
    .action((project: string, name: string, flags: OutputFlags) =>
      withSession(project, (session) => exportItem(session, name, flags)),
    );

  addReportCommand(program);

  program
    .command('refresh')
    .description('rerun the results that are out of date')
    .argument('<project>')
    .option('--all', 'rerun every result')
    .action((project: string, flags: { all?: boolean }) =>
      withSession(project, async (session) => {
        const outcomes = await session.call('project.refresh', flags, WITH_PROGRESS);
        for (const { name, error, dropped } of outcomes) {
          printLines(error ? `failed     ${name}: ${error}` : `refreshed  ${name}`);
          sayDropped(name, dropped);
        }
        const { analyses, reports } = await session.call('project.contents', {});
        for (const report of reports) await sayRemarks(session, report, { withGone: true });
        const revised = flags.all ? [] : await withRevisedMethod(session, analyses);
        if (revised.length > 0)
          say(
            `warning: the method has been revised since ${counted(revised.length, 'result was', 'results were')} computed: ${listOf(
              revised.map(({ name }) => quoted(name)),
              5,
            )}. Add --all to rerun every result.`,
          );
        else if (outcomes.length === 0) printLines('Everything is up to date.');
        if (outcomes.some(({ error }) => error)) process.exitCode = 1;
      }),
    );
}
