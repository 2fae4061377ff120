import { writeExports } from '../project/destinations.ts';
import type { Channel } from '../project/jobs/messages.ts';
import type { StoredResult } from '../project/jobs/showing.ts';
import type { Workspace } from '../project/workspace.ts';
import { isFolder, picksOf, settingsOf, type OutputFlags } from './output.ts';
import { printLines, printPiece, say, sayNotices, WITH_PROGRESS } from './terminal.ts';

/** Writes the file or folder that was asked for, says the notices, and prints the finding or a table. */
export async function deliver(
  { pool, grants }: Workspace,
  result: StoredResult,
  read: Channel['read'],
  flags: OutputFlags,
): Promise<void> {
  const { out, table } = flags;
  const settings = out === undefined ? undefined : settingsOf(out, flags);
  const inFolder = out !== undefined && isFolder(out);
  const printsTable = table !== undefined && (inFolder || settings?.format !== 'csv');
  const statesFinding = !printsTable || inFolder || settings?.format === 'pdf' || settings?.format === 'xlsx';
  const { notices, finding, tables } = await pool.run(
    'resultText',
    { result, picks: picksOf(flags.pick), settings, statesFinding },
    { read },
  );
  // The file comes first, so that no line of progress parts the notices from the finding.
  if (out !== undefined && settings)
    await writeExports(grants, [result.provenance], out, (write) =>
      pool.run(
        inFolder ? 'resultTables' : 'resultFile',
        { result, settings },
        { ...WITH_PROGRESS, read, write },
      ),
    );
  sayNotices(notices);
  if (printsTable) await pool.run('plainTable', { result, table }, { read, write: printPiece });
  else printLines(finding);
  if (out !== undefined) say(`Wrote ${out}`);
  else if (table === undefined) say(`Print a table with --table: ${tables.join(', ')}.`);
}
