import { labelledWording } from '../../core/analyses/wording.ts';
import type { Provenance } from '../../core/report/provenance.ts';
import { shownReport, type ShownReport, type ShownTable } from '../../core/report/shown.ts';
import { openReport, withRows, type ReadBlocks } from '../../core/report/stored.ts';
import { host } from '../host/index.ts';

function bytesOf(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function blocksOf(runId: number): ReadBlocks {
  return async (first, count) => (await host.call('run.blocks', { runId, first, count })).map(bytesOf);
}

/** A stored run in the window's words, with the rows of the tables that its charts draw, or of `all`. */
export async function loadRun(
  runId: number,
  all = false,
): Promise<{ provenance: Provenance; report: ShownReport }> {
  const { provenance, report: json } = await host.call('run.open', { runId });
  const shown = shownReport(openReport(json), labelledWording(provenance.analysis));
  const isNeeded = ({ id }: ShownTable): boolean => all || shown.charts.some(({ table }) => table === id);
  return { provenance, report: await withRows(shown, blocksOf(runId), isNeeded) };
}
