import { Option, type Command } from 'commander';
import { KINDS, type Kind } from '../../core/dataset/kinds.ts';
import { sourceSchema } from '../../core/reading/source.ts';
import { InputError } from '../../core/basics/errors.ts';
import { counted, quoted } from '../../core/basics/text.ts';
import { validate } from '../../core/basics/validation.ts';
import { readJson } from '../../project/files.ts';
import type { InputOf } from '../../project/operations/table.ts';
import type { Session } from '../../project/session.ts';
import { sourceBeside } from '../../project/specification.ts';
import type { DatasetSummary } from '../../project/store/datasets.ts';
import { grant, withSession } from '../sessions.ts';
import { print, printLines, say, sayNotices, WITH_PROGRESS } from '../terminal.ts';
import { datasetNamed, printConsequences, sayOutOfDate } from './revisions.ts';

interface SourceFlags {
  source?: string;
  kind?: Kind;
}

interface ImportFlags extends SourceFlags {
  name?: string;
  replace?: string;
  append?: string;
  dryRun?: boolean;
}

type Chosen = InputOf<'files.read'>;

function withSourceFlags(command: Command): Command {
  return command
    .argument('[files...]', 'files that together make one dataset')
    .option('--source <json>', 'a JSON file that names the files and says how to read them')
    .addOption(
      new Option('--kind <kind>', 'the kind of data to take from a file that holds several').choices(KINDS),
    );
}

function chosenFiles(session: Session, paths: string[], { source: json, kind }: SourceFlags): Chosen {
  if ((json === undefined) === (paths.length === 0))
    throw new InputError('Name the data files, or else a description of them with --source.');
  if (json === undefined) return { files: paths.map((path) => grant(session, 'read', path)), kind };
  const { source, files } = sourceBeside(json, validate(sourceSchema, readJson(json), json));
  return { files: files.map(({ path }) => grant(session, 'read', path)), source, kind };
}

function sayStored({ name, revision, coverage, notices, quality }: DatasetSummary): void {
  sayNotices([...notices, ...quality]);
  printLines(`Stored ${quoted(name)}, revision ${revision}: ${counted(coverage.rows, 'row')}.`);
}

/** Files of the dataset's own layout are read with the mapping that it was imported with. */
async function withSavedMapping(session: Session, chosen: Chosen, dataset: DatasetSummary): Promise<Chosen> {
  if (chosen.source) return chosen;
  const { datasets } = await session.call('files.inspect', { ...chosen, kind: dataset.kind }, WITH_PROGRESS);
  if (datasets.length !== 1 || datasets[0].ready || datasets[0].signature !== dataset.signature)
    return chosen;
  say(`note: Read with the mapping saved for ${quoted(dataset.name)}.`);
  const year = dataset.source.constants?.year;
  if (year !== undefined)
    say(
      `warning: That mapping files the figures under ${year}. If they are of another year, give it with --source.`,
    );
  return { ...chosen, source: dataset.source };
}

async function revise(
  session: Session,
  chosen: Chosen,
  name: string,
  { append, dryRun }: ImportFlags,
): Promise<void> {
  const old = await datasetNamed(session, name);
  const input = { ...(await withSavedMapping(session, chosen, old)), id: old.id, preview: dryRun };
  const { dataset, ...consequences } = await session.call(
    'dataset.revise',
    { ...input, mode: append === undefined ? 'replace' : 'append' },
    WITH_PROGRESS,
  );
  printConsequences(consequences, append === undefined ? 'Replacing' : 'Appending');
  if (append === undefined && consequences.removes.length > 0)
    say(
      `note: To keep what the files lack, ${dataset ? 'run halecast dataset restore, and then ' : ''}use --append.`,
    );
  if (!dataset) return sayNotices(consequences.findings);
  sayStored(dataset);
  await sayOutOfDate(session);
}

async function importNew(session: Session, chosen: Chosen, name: string | undefined): Promise<void> {
  const found =
    name === undefined ? (await session.call('files.inspect', chosen, WITH_PROGRESS)).datasets : [];
  if (found.length > 1 && found.every(({ ready }) => ready)) {
    for (const { fileIndices, name: own } of found) {
      sayStored(
        await session.call(
          'dataset.import',
          { ...chosen, files: fileIndices.map((i) => chosen.files[i]), name: own },
          WITH_PROGRESS,
        ),
      );
    }
    return;
  }
  const faulty = found.length > 1 ? found.find(({ ready }) => !ready) : undefined;
  // Reading the faulty files alone gives their own error, and stores nothing.
  if (faulty)
    await session.call('files.read', { ...chosen, files: faulty.fileIndices.map((i) => chosen.files[i]) });
  sayStored(
    await session.call(
      'dataset.import',
      { ...chosen, name: name ?? found.at(0)?.name ?? 'Data' },
      WITH_PROGRESS,
    ),
  );
}

export function addDataCommands(program: Command): void {
  withSourceFlags(program.command('read').description('print data files as tidy CSV')).action(
    (paths: string[], flags: SourceFlags) =>
      withSession(undefined, async (session) => {
        const { pieces, notices } = await session.call(
          'files.read',
          chosenFiles(session, paths, flags),
          WITH_PROGRESS,
        );
        sayNotices(notices);
        pieces.forEach((piece) => print(piece));
      }),
  );

  withSourceFlags(
    program
      .command('import')
      .description('add a dataset to a project, or a new revision of one')
      .argument('<project>'),
  )
    .addOption(new Option('--name <name>', 'what to call the new dataset').conflicts(['replace', 'append']))
    .addOption(
      new Option('--replace <dataset>', "make the files the dataset's new revision").conflicts('append'),
    )
    .option('--append <dataset>', 'add the files to the dataset; where both have a cell, the files win')
    .option('--dry-run', 'with --replace or --append: show what would change, and store nothing')
    .action((project: string, paths: string[], flags: ImportFlags) =>
      withSession(project, (session) => {
        const chosen = chosenFiles(session, paths, flags);
        const revised = flags.replace ?? flags.append;
        if (revised !== undefined) return revise(session, chosen, revised, flags);
        if (flags.dryRun)
          throw new InputError(
            '--dry-run needs --replace or --append. To look at new data, use halecast read.',
          );
        return importNew(session, chosen, flags.name);
      }),
    );
}
