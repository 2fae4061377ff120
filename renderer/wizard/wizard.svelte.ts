import type { Analysis } from '../../core/analyses/definition.ts';
import { findAnalysis } from '../../core/analyses/index.ts';
import { quoted } from '../../core/basics/text.ts';
import { go, navigation } from '../state/navigation.svelte.ts';
import { project } from '../state/project.svelte.ts';
import { Task } from '../state/task.svelte.ts';
import { isCancelled, messageOf, showError, toast } from '../state/toasts.svelte.ts';
import type { AnalysisSummary } from '../state/types.ts';
import { Draft } from './draft.svelte.ts';

export const STEPS = ['Question', 'Data', 'Options', 'Review'] as const;
export type Step = (typeof STEPS)[number];

/** One pass through the wizard. It outlives the screen, so a visit to the data or the manual loses nothing. */
export class Wizard {
  step = $state<Step>('Question');
  draft = $state.raw<Draft>();
  /** Why the last run gave no result. */
  failure = $state<string>();
  finished = false;
  readonly task = new Task();
  readonly project = project.info;
  /** The analysis that a run replaces. */
  readonly editing?: AnalysisSummary;
  private readonly drafts: Draft[] = [];

  constructor(editing?: AnalysisSummary) {
    this.editing = editing;
    if (!editing) return;
    this.draft = new Draft(findAnalysis(editing.specification.analysis), editing);
    this.step = this.draft.dataProblem ? 'Data' : 'Options';
  }

  choose(analysis: Analysis): void {
    const known = this.drafts.find((draft) => draft.analysis === analysis);
    this.draft = known ?? new Draft(analysis);
    if (!known) this.drafts.push(this.draft);
    [this.step, this.failure] = ['Data', undefined];
  }

  async run({ name, specification }: Draft): Promise<void> {
    this.failure = undefined;
    const watched = (): boolean => navigation.route.screen === 'wizard' && shown === this;
    try {
      const { id } = await this.task.run('analysis.run', { id: this.editing?.id, name, specification });
      this.finished = true;
      await project.reload();
      const show = (): void => go({ screen: 'result', analysisId: id });
      if (watched()) show();
      else toast(`${quoted(name)} is ready.`, { label: 'Show', run: show });
    } catch (error) {
      if (!isCancelled(error)) this.failure = messageOf(error);
      if (!watched()) showError(error);
    }
  }

  /** A step opens once those before it are complete. */
  reaches(step: Step): boolean {
    const { draft } = this;
    if (step === 'Question') return !this.editing;
    if (!draft || step === 'Data') return draft !== undefined;
    return !draft.dataProblem && (step === 'Options' || draft.problems.size === 0);
  }
}

let latest: Wizard | undefined;
let shown = $state.raw<Wizard>();

/** The one that the wizard's screen shows. */
export function shownWizard(): Wizard | undefined {
  return shown;
}

function open(wizard: Wizard): void {
  shown = wizard;
  go({ screen: 'wizard' });
}

/** Opens the wizard where it was left or, given an analysis, at that one's data. */
export function newAnalysis(analysis?: Analysis): void {
  if (!latest || latest.finished || latest.task.running || latest.project !== project.info)
    latest = new Wizard();
  if (analysis) latest.choose(analysis);
  open(latest);
}

export function editAnalysis(saved: AnalysisSummary): void {
  open(new Wizard(saved));
}
