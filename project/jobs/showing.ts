import { findingFor, idlePickWarnings, resolvePicks } from '../../core/analyses/picking.ts';
import { labelledWording } from '../../core/analyses/wording.ts';
import type { Picks } from '../../core/basics/keys.ts';
import { warning, type Notice } from '../../core/basics/notices.ts';
import { ENGLISH } from '../../core/basics/spelling.ts';
import type { Result } from '../../core/publishing/assets.ts';
import { chartsExported } from '../../core/publishing/export.ts';
import type { ExportSettings } from '../../core/publishing/settings.ts';
import { shownReport, type ShownReport, type ShownTable } from '../../core/report/shown.ts';
import { openReport, withRows, type ReadBlocks } from '../../core/report/stored.ts';
import { chartData } from '../../core/report/view.ts';
import type { Channel } from './messages.ts';

/** A result whose report is still JSON. `run` is what the channel knows its blocks by. */
export type StoredResult = Omit<Result, 'report'> & { report: string; run: number };

interface Showing {
  /** Whether options go by their labels, as in documents, and not by their keys. */
  labelled?: boolean;
  picks?: Picks;
  /** Whether the table's rows will be used. */
  needs(table: ShownTable, report: ShownReport): boolean;
}

/** The result in text, with its finding about the picks. `followed` names those that the finding follows. */
export async function openResult(
  result: StoredResult,
  channel: Channel,
  { labelled, picks: given, needs }: Showing,
): Promise<Result & { picks?: Picks; followed: string[] }> {
  const read: ReadBlocks = (first, count) => channel.read(result.run, first, count);
  const { provenance } = result;
  // A finding may read any table.
  const stored = await withRows(openReport(result.report), read, () => given !== undefined);
  const picks = given && resolvePicks(stored, given);
  const { headline = stored.headline, followed = [] } = picks ? findingFor(stored, provenance, picks) : {};
  const shown = shownReport(
    { ...stored, headline },
    labelled ? labelledWording(provenance.analysis) : ENGLISH,
  );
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
}

/** What the command line says of a result. */
export async function resultText(
  { result, picks: given, settings, statesFinding }: TextRequest,
  channel: Channel,
): Promise<{ notices: Notice[]; finding: string; tables: string[] }> {
  const { report, picks, followed } = await openResult(result, channel, { picks: given, needs: () => false });
  const isPicture = settings?.format === 'svg' || settings?.format === 'png';
  const drawn = picks && settings ? chartsExported(report, settings) : [];
  const charted = drawn.flatMap((chart) =>
    Object.entries(chartData(report, chart, picks).picks).flatMap(([name, value]) =>
      picks?.[name] === value ? name : [],
    ),
  );
  return {
    notices: [
      ...result.outOfDate.map((reason) => warning('out-of-date', 'whole', `Out of date. ${reason}`)),
      ...idlePickWarnings(
        report,
        picks ?? {},
        [...(statesFinding && !isPicture ? followed : []), ...charted],
        isPicture,
      ),
      ...report.notices.map(({ level, code, rank, message }) => ({ level, code, rank, message })),
    ],
    finding: report.headline,
    tables: report.tables.map(({ id }) => id),
  };
}
