// It loads every analysis, and so is itself loaded only where there are picks.
import { findingFor, idlePickWarnings, resolvePicks } from '../../core/analyses/picking.ts';
import { isViewed } from '../../core/analyses/viewing.ts';
import type { Picks } from '../../core/basics/keys.ts';
import type { Notice } from '../../core/basics/notices.ts';
import { isPicture, isPlain, type ExportSettings } from '../../core/publishing/settings.ts';
import { chartData } from '../../core/report/charts/data.ts';
import type { Provenance } from '../../core/report/provenance.ts';
import type { Report } from '../../core/report/report.ts';
import type { ShownReport } from '../../core/report/shown.ts';
import { withRows, type ReadBlocks } from '../../core/report/stored.ts';
import { filtersFrom, heldFilters } from '../../core/report/views/filters.ts';

export interface Picked {
  /** With the finding about the picks. */
  report: Report;
  picks?: Picks;
  /** The picks that the finding follows. */
  followed: string[];
}

export async function picked(
  opened: Report,
  read: ReadBlocks,
  provenance: Provenance,
  given: Picks,
): Promise<Picked> {
  // A finding may read any table.
  const stored = await withRows(opened, read, isViewed);
  const picks = resolvePicks(stored, given);
  const { headline, followed } = findingFor(stored, provenance, picks);
  return { report: { ...stored, headline }, picks, followed };
}

/** Warnings of the picks that neither the stated finding nor the file with these `settings` follows. */
export function idlePicks(
  report: ShownReport,
  picks: Picks,
  stated: string[],
  settings?: ExportSettings,
): Notice[] {
  const isChart = settings !== undefined && isPicture(settings);
  const chartId = settings?.chart ?? report.charts.at(0)?.id;
  const drawn = isChart ? report.charts.filter(({ id }) => id === chartId) : [];
  const charted = drawn.flatMap((chart) => {
    const { picks: shown, highlight } = chartData(report, chart, { filters: filtersFrom(picks) });
    return Object.entries({ population: highlight, ...shown }).flatMap(([name, value]) =>
      picks[name] === value ? name : [],
    );
  });
  // A published document keeps to every pick that the result has.
  const kept =
    settings && !isChart && !isPlain(settings) ? Object.keys(heldFilters(report, filtersFrom(picks))) : [];
  return idlePickWarnings(report, picks, [...(isChart ? [] : stated), ...charted, ...kept], isChart);
}
