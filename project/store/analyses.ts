import { z } from 'zod';
import { ROLE_KINDS, type Role } from '../../core/series/context.ts';
import { selectionSchema } from '../../core/series/selection.ts';
import { InputError } from '../../core/basics/errors.ts';
import type { Provenance } from '../../core/report/provenance.ts';
import { quoted } from '../../core/basics/text.ts';
import {
  definitionOf,
  entryOf,
  freeName,
  listEntries,
  newEntry,
  putEntry,
  storeDefinition,
  type Entry,
} from './entries.ts';
import { WORKING, type Store } from './store.ts';
import { copyView } from './views.ts';
import type { Words } from '../../core/basics/message.ts';
import { spell } from '../../core/basics/spelling.ts';
import type { Report } from '../../core/report/report.ts';
import { shownFigures, type Shown } from '../../core/report/shown.ts';
import type { Channel } from '../jobs/messages.ts';

/** A specification within a project: its data are datasets, by id. */
export const projectSpecificationSchema = z.strictObject({
  analysis: z.string(),
  data: z.partialRecord(z.enum(Object.keys(ROLE_KINDS) as Role[]), z.int()),
  select: selectionSchema.default({}),
  options: z.record(z.string(), z.unknown()).default({}),
});

export type ProjectSpecification = z.output<typeof projectSpecificationSchema>;

export interface RunRecord extends Provenance {
  /** The revision read for each role. */
  revisions: Partial<Record<Role, number>>;
}

type Outline = Pick<Report, 'title' | 'headline' | 'figures' | 'focus'>;

export interface RunSummary extends Shown<Outline> {
  /** The headline as words, for the window. */
  finding: Words;
  id: number;
  created: string;
  inputs: RunRecord['inputs'];
  methodVersion: number;
  /** How many of its notices are warnings or failures. */
  warnings: number;
  /** The years, populations and sexes that the run which it refreshed had, and it lacks. */
  dropped?: string[];
}

/** What a summary takes from its run's row and record. */
type Recorded = 'id' | 'created' | 'inputs' | 'methodVersion';

export interface NewRun {
  record: RunRecord;
  summary: Outline & Omit<RunSummary, Recorded | 'finding' | keyof Outline>;
  /** JSON. */
  report: string;
  /** Of its long tables. */
  blocks?: readonly Uint8Array[];
}

export interface AnalysisSummary {
  id: number;
  name: string;
  specification: ProjectSpecification;
  run: RunSummary;
  /** Why the run no longer matches the project's data. Empty while it does. */
  outOfDate: string[];
}

function runRow(store: Store, runId: number | null): { created: string; record: string; summary: string } {
  const [row] = store.all<ReturnType<typeof runRow>>(
    'SELECT created, record, summary FROM runs WHERE id = ?',
    runId,
  );
  if (!row) throw new InputError('That result is not in the project.');
  return row;
}

export function runRecord(store: Store, runId: number | null): RunRecord {
  return JSON.parse(runRow(store, runId).record) as RunRecord;
}

/** As JSON. */
export function runReport(store: Store, runId: number | null): string {
  return store.column<string>('SELECT report FROM run_reports WHERE run_id = ?', runId)[0];
}

/** For a job that uses stored runs' long tables. */
export function blockReader(store: Store): Channel['read'] {
  return async (run, first, count) =>
    store.column<Uint8Array>(
      'SELECT cells FROM run_blocks WHERE run_id = ? AND position >= ? AND position < ? ORDER BY position',
      run,
      first,
      first + count,
    );
}

function shownSummary(json: string): Omit<RunSummary, Recorded> {
  const summary = JSON.parse(json) as NewRun['summary'];
  const { title, headline, figures } = summary;
  return {
    ...summary,
    title: spell(title),
    headline: spell(headline),
    figures: shownFigures(figures),
    finding: headline,
  };
}

function reasonsOutOfDate({ inputs, revisions }: RunRecord, datasets: Entry[]): string[] {
  return inputs.flatMap(({ role, dataset }) => {
    const now = datasets.find(({ id }) => id === dataset?.id);
    if (!now) return [`The dataset ${quoted(dataset?.name ?? role)} has been deleted.`];
    return now.revisionId === revisions[role as Role]
      ? []
      : [`${quoted(now.name)} has changed since this result.`];
  });
}

export function analysisSummary(
  store: Store,
  entry: Entry,
  datasets = listEntries(store, WORKING, 'dataset'),
): AnalysisSummary {
  const { created, record, summary } = runRow(store, entry.runId);
  const recorded = JSON.parse(record) as RunRecord;
  return {
    id: entry.id,
    name: entry.name,
    specification: definitionOf(store, entry) as ProjectSpecification,
    run: {
      ...shownSummary(summary),
      id: Number(entry.runId),
      created,
      inputs: recorded.inputs,
      methodVersion: recorded.methodVersion,
    },
    outOfDate: reasonsOutOfDate(recorded, datasets),
  };
}

export function listAnalyses(store: Store, version: number): AnalysisSummary[] {
  const datasets = listEntries(store, version, 'dataset');
  return listEntries(store, version, 'analysis').map((entry) => analysisSummary(store, entry, datasets));
}

/** An analysis is stored only together with a run of it, so a run that fails leaves the project as it was. */
export function addRun(
  store: Store,
  target: { id?: number; name: string },
  specification: ProjectSpecification,
  run: NewRun,
): AnalysisSummary {
  return store.change(() => {
    const old =
      target.id === undefined
        ? newEntry(store, 'analysis', target.name)
        : entryOf(store, WORKING, target.id, 'analysis');
    const runId = store.run(
      'INSERT INTO runs (item_id, created, record, summary) VALUES (?, ?, ?, ?)',
      old.id,
      run.record.created,
      JSON.stringify(run.record),
      JSON.stringify(run.summary),
    );
    store.run('INSERT INTO run_reports VALUES (?, ?)', runId, run.report);
    run.blocks?.forEach((cells, position) =>
      store.run('INSERT INTO run_blocks VALUES (?, ?, ?)', runId, position, cells),
    );
    const entry = {
      ...old,
      name: freeName(store, 'analysis', target.name, old.id),
      definitionId: storeDefinition(store, old, specification),
      runId,
    };
    putEntry(store, entry);
    const how = entry.definitionId === old.definitionId ? ' again' : ' with changed settings';
    store.log(`Ran the analysis ${quoted(entry.name)}${target.id === undefined ? '' : how}`);
    return analysisSummary(store, entry);
  });
}

export function duplicateAnalysis(store: Store, id: number): AnalysisSummary {
  return store.change(() => {
    const original = entryOf(store, WORKING, id, 'analysis');
    const copy = {
      ...newEntry(store, 'analysis', original.name),
      definitionId: original.definitionId,
      runId: original.runId,
    };
    putEntry(store, copy);
    copyView(store, original.id, copy.id);
    store.log(`Duplicated the analysis ${quoted(original.name)} as ${quoted(copy.name)}`);
    return analysisSummary(store, copy);
  });
}
