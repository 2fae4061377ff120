import { z } from 'zod';
import type { Provenance } from '../../core/report/provenance.ts';
import type { ShownReport } from '../../core/report/shown.ts';
import { currentRequest, runAndStore } from '../analysing.ts';
import { replyOf, valueOf } from '../protocol.ts';
import {
  duplicateAnalysis,
  listAnalyses,
  projectSpecificationSchema as specification,
  runRecord,
  runReport,
} from '../store/analyses.ts';
import { WORKING } from '../store/store.ts';
import { id, name, operation, stepOptions } from './operation.ts';

export const analysisOperations = {
  /** Runs a specification and stores it with its result: as a new analysis, or as the analysis `id`. */
  'analysis.run': operation({ id: id.optional(), name, specification }, (input, { store, pool }, options) =>
    runAndStore({ store, pool }, input, input.specification, options),
  ),

  'analysis.propose': operation({ specification }, (input, { store, pool }, options) =>
    pool.run('propose', currentRequest(store, input.specification), options),
  ),

  'analysis.duplicate': operation({ id }, (input, { store }) => duplicateAnalysis(store, input.id)),

  'run.get': operation(
    { runId: id },
    ({ runId }, { store }): { provenance: Provenance; report: ShownReport } => ({
      provenance: runRecord(store, runId),
      report: JSON.parse(runReport(store, runId)) as ShownReport,
    }),
  ),

  /** Reruns what is out of date, or `all`. An analysis that fails keeps its old result, and the others go on. */
  'project.refresh': operation(
    { all: z.boolean().default(false) },
    async ({ all }, { store, pool }, options) => {
      store.checkWritable();
      const due = listAnalyses(store, WORKING).filter((analysis) => all || analysis.outOfDate.length > 0);
      const outcomes: { id: number; name: string; error?: string }[] = [];
      for (const [i, analysis] of due.entries()) {
        const step = stepOptions(options, i, due.length, analysis.name);
        const reply = await replyOf(() =>
          runAndStore({ store, pool }, analysis, analysis.specification, step),
        );
        if (!reply.ok && (reply.error.code === 'cancelled' || reply.error.code === 'storage')) valueOf(reply);
        outcomes.push({
          id: analysis.id,
          name: analysis.name,
          ...(!reply.ok && { error: reply.error.message }),
        });
      }
      return outcomes;
    },
  ),
};
