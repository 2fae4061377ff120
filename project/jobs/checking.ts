import type { Outline } from '../../core/analyses/checks/outline.ts';
import { loadAnalysis } from '../../core/analyses/loading.ts';
import { earlyWarnings, outlineRequest } from '../../core/analyses/run.ts';
import type { Notice } from '../../core/basics/notices.ts';
import { requestOf, unpacked, type StoredRequest } from './running.ts';

export async function outline(request: StoredRequest): Promise<Outline> {
  return outlineRequest(await loadAnalysis(request.analysis), requestOf(request, unpacked(request)));
}

export async function warnings(request: StoredRequest): Promise<Notice[]> {
  return earlyWarnings(await loadAnalysis(request.analysis), requestOf(request, unpacked(request)));
}
