import { loadAnalysis, LOADERS } from '../../core/analyses/loading.ts';
import { namedWording } from '../../core/analyses/naming.ts';
import type { Picks } from '../../core/basics/keys.ts';
import { warning, type Notice } from '../../core/basics/notices.ts';
import { ENGLISH } from '../../core/basics/spelling.ts';
import type { Result } from '../../core/publishing/assets.ts';
import { inPieces, tableLines } from '../../core/publishing/csv.ts';
import { tableNamed } from '../../core/publishing/document.ts';
import type { ExportSettings } from '../../core/publishing/settings.ts';
import type { Preferences } from '../../core/publishing/preferences.ts';
import { revisedSince } from '../../core/report/provenance.ts';
import { shownReport, type ShownReport, type ShownTable } from '../../core/report/shown.ts';
import { openReport, withRows, type ReadBlocks } from '../../core/report/stored.ts';
import { decimalsFor } from '../../core/report/views/rounding.ts';
import { APP_VERSION } from '../installation.ts';
import type { Channel } from './messages.ts';
import type { Picked } from './picks.ts';

/** A result whose report is still JSON. `run` is what the channel knows its blocks by. */
export type StoredResult = Omit<Result, 'report'> & { report: string; run: number };

interface Showing {
  /** Whether options go by their labels, as in documents, and not by their keys. */
  labelled?: boolean;
  picks?: Picks;
  /** Whose labels and rounding the words take. */
  preferences?: Preferences;
  /** Whether the table's rows will be used. */
  needs(table: ShownTable, report: ShownReport): boolean;
}

/** The result in text, with its finding about the picks. `followed` names those that the finding follows. */
export async function openResult(
  result: StoredResult,
  channel: Channel,
  { labelled, picks: given, preferences, needs }: Showing,
): Promise<Result & { picks?: Picks; followed: string[] }> {
  const read: ReadBlocks = (first, count) => channel.read(result.run, first, count);
  const { provenance } = result;
  const stored = openReport(result.report);
  const {
    report: stated,
    picks,
    followed,
  }: Picked = given
    ? await (await import('./picks.ts')).picked(stored, read, provenance, given)
    : { report: stored, followed: [] };
  const plain = labelled
    ? (await import('../../core/analyses/wording.ts')).labelledWording(provenance.analysis)
    : ENGLISH;
  const decimals = preferences?.style.decimals ?? decimalsFor([stored.headline, stated.headline]);
  const shown = shownReport(stated, { ...namedWording(plain, preferences?.names), decimals });
  const report = await withRows(shown, read, (table: ShownTable) => needs(table, shown));
  return { ...result, report, picks, followed };
}

interface TextRequest {
  result: StoredResult;
  picks?: Picks;
  /** Of the file that is written, if any. */
  settings?: ExportSettings;
  /** Whether the finding is printed, or is in that file. */
  statesFinding: boolean;
  preferences?: Preferences;
}

async function revisionWarnings({ provenance }: StoredResult): Promise<Notice[]> {
  if (provenance.appVersion === APP_VERSION || !Object.hasOwn(LOADERS, provenance.analysis)) return [];
  const revised = revisedSince(provenance, (await loadAnalysis(provenance.analysis)).methodVersion);
  return revised
    ? [warning('method-revised', 'whole', `${revised} To compute it again, run halecast refresh --all.`)]
    : [];
}

/** What the command line says of a result. */
export async function resultText(
  { result, picks: given, settings, statesFinding, preferences }: TextRequest,
  channel: Channel,
): Promise<{ notices: Notice[]; finding: string; tables: string[] }> {
  const { report, picks, followed } = await openResult(result, channel, {
    picks: given,
    preferences,
    needs: () => false,
  });
  const idle =
    picks && (await import('./picks.ts')).idlePicks(report, picks, statesFinding ? followed : [], settings);
  return {
    notices: [
      ...result.outOfDate.map((reason) => warning('out-of-date', 'whole', `Out of date. ${reason}`)),
      ...(await revisionWarnings(result)),
      ...(idle ?? []),
      ...report.notices.map(({ level, code, rank, message }) => ({ level, code, rank, message })),
    ],
    finding: report.headline,
    tables: report.tables.map(({ id }) => id),
  };
}

export async function writeAll(
  { write }: Channel,
  pieces: Iterable<Uint8Array>,
  file?: string,
): Promise<void> {
  for (const piece of pieces) await write(piece, file);
}

export async function plainTable(
  { result, table }: { result: StoredResult; table: string },
  channel: Channel,
): Promise<void> {
  const opened = await openResult(result, channel, { needs: ({ id }) => id === table });
  await writeAll(channel, inPieces(tableLines(tableNamed(opened, table)), '\n'));
}
