import { APP_VERSION } from '../project/installation.ts';
import { replyOf } from '../project/protocol.ts';
import type { Session } from '../project/session.ts';
import { runRecord, type AnalysisSummary } from '../project/store/analyses.ts';

/** Those whose method has been revised since they were computed. Only another release's results need a worker to tell. */
export async function withRevisedMethod(
  { workspace: { pool, store } }: Session,
  analyses: readonly AnalysisSummary[],
): Promise<AnalysisSummary[]> {
  const revised: AnalysisSummary[] = [];
  for (const own of analyses) {
    const { analysis, appVersion, methodVersion } = runRecord(store, own.run.id);
    if (appVersion === APP_VERSION) continue;
    const current = await replyOf(() => pool.run('methodVersion', analysis));
    if (current.ok && methodVersion < current.value) revised.push(own);
  }
  return revised;
}
