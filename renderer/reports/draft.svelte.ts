import { SvelteMap } from 'svelte/reactivity';
import type { Result } from '../../core/publishing/assets.ts';
import type { Block, Layout } from '../../core/publishing/layout.ts';
import type { SavedReport } from '../../project/store/reports.ts';
import { host } from '../host/index.ts';
import { project } from '../state/project.svelte.ts';
import { messageOf } from '../state/toasts.svelte.ts';
import { loadRun } from '../result/load.ts';

/** A report being edited. Typing shows at once, and each finished edit is stored. */
export class ReportDraft {
  layout: Layout;
  /** Why the last edit is not in the project. */
  failure = $state<string>();
  /** By analysis, as far as they have been read. */
  readonly results = new SvelteMap<number, Result>();
  private readonly id: number;
  /** The run that each of `results` is from. */
  private readonly runs: Record<number, number> = {};
  private storing: Promise<void> = Promise.resolve();

  constructor({ id, layout }: SavedReport) {
    this.id = id;
    this.layout = $state.raw(layout);
  }

  /** Changes what is shown, without storing it. */
  show(changes: Partial<Layout>): void {
    this.layout = { ...this.layout, ...changes };
  }

  edit(changes: Partial<Layout>): void {
    this.show(changes);
    void this.store();
  }

  withBlock(index: number, block: Block): Pick<Layout, 'blocks'> {
    return { blocks: this.layout.blocks.map((own, i) => (i === index ? block : own)) };
  }

  /** One at a time, so that an earlier edit cannot overwrite a later one. */
  store(): Promise<void> {
    this.storing = this.storing.then(async () => {
      const stored = project.reports.find(({ id }) => id === this.id);
      const layout = { ...this.layout, title: this.layout.title.trim() || (stored?.name ?? '') };
      this.failure = undefined;
      if (!stored || project.readOnly || JSON.stringify(stored.layout) === JSON.stringify(layout)) return;
      try {
        await host.call('report.save', { ...stored, layout });
        await project.reload();
      } catch (error) {
        this.failure = messageOf(error);
      }
    });
    return this.storing;
  }

  /** The analysis's latest result, or undefined if the analysis has been deleted. */
  async resultOf(analysisId: number): Promise<Result | undefined> {
    const analysis = project.analyses.find(({ id }) => id === analysisId);
    if (!analysis) return undefined;
    const { name, outOfDate, run } = analysis;
    const known = this.results.get(analysisId);
    if (known && this.runs[analysisId] === run.id) return known;
    const result = { name, outOfDate, ...(await loadRun(run.id, true)) };
    this.runs[analysisId] = run.id;
    this.results.set(analysisId, result);
    return result;
  }
}
