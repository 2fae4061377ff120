import { namedWording } from '../../core/analyses/naming.ts';
import { isViewed, viewerOf, type House, type Viewed } from '../../core/analyses/viewing.ts';
import { labelledWording } from '../../core/analyses/wording.ts';
import type { Words } from '../../core/basics/message.ts';
import { spell } from '../../core/basics/spelling.ts';
import { sum } from '../../core/numerics/summary.ts';
import type { Provenance } from '../../core/report/provenance.ts';
import type { Report } from '../../core/report/report.ts';
import { blocksToRead, openReport, withRows, type ReadBlocks } from '../../core/report/stored.ts';
import { decimalsFor } from '../../core/report/views/rounding.ts';
import type { View } from '../../core/report/views/schema.ts';
import { host } from '../host/index.ts';
import { project } from '../state/project.svelte.ts';
import { blocksOf } from './load.ts';

export interface OpenResult {
  /** With its words as data, and the rows that views read. */
  stored: Report;
  provenance: Provenance;
}

interface Reading {
  signal?: AbortSignal;
  /** Told what share of the long tables has been read. */
  onRead?(fraction: number): void;
}

export async function openResult(runId: number, { signal, onRead }: Reading = {}): Promise<OpenResult> {
  const { provenance, report } = await host.call('run.open', { runId });
  const [opened, blocks] = [openReport(report), blocksOf(runId)];
  const all = sum(opened.tables.filter(isViewed).map(blocksToRead));
  let done = 0;
  const read: ReadBlocks = (first, count) => {
    signal?.throwIfAborted();
    onRead?.(done / all);
    done += count;
    return blocks(first, count);
  };
  return { provenance, stored: await withRows(opened, read, isViewed) };
}

/** The window's words for a kind of analysis, with the project's labels and rounding. */
function houseOf(analysis: string): House {
  const { names, style } = project.preferences;
  return { wording: labelledWording(analysis), names, decimals: style.decimals };
}

/** The finding as a result opens on it, which needs none of its tables. */
export function storedFinding(finding: Words, analysis: string): string {
  const { wording, names, decimals = decimalsFor([finding]) } = houseOf(analysis);
  return spell(finding, { ...namedWording(wording, names), decimals });
}

export function viewerIn({ stored, provenance }: OpenResult): (view: View) => Viewed {
  return viewerOf(stored, provenance, houseOf(provenance.analysis));
}
