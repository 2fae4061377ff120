<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { getAbortSignal, onMount } from 'svelte';
  import { findingOf, titleOf } from '../analyses/actions.ts';
  import AnalysisMenu from '../analyses/AnalysisMenu.svelte';
  import ResultStatus from '../analyses/ResultStatus.svelte';
  import RevisedMethod from '../analyses/RevisedMethod.svelte';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import Page from '../components/Page.svelte';
  import Progress from '../components/Progress.svelte';
  import { formatTime } from '../format.ts';
  import { host } from '../host/index.ts';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { messageOf } from '../state/toasts.svelte.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { editAnalysis } from '../wizard/wizard.svelte.ts';
  import Explorer from './Explorer.svelte';
  import { openResult } from './open-result.ts';
  import { recallView } from './remembered-view.ts';

  let { analysis }: { analysis: AnalysisSummary } = $props();

  const id = $derived(analysis.id);
  const runId = $derived(analysis.run.id);
  let fraction = $state(0);
  const loading = $derived.by(() => {
    const opening = openResult(runId, { signal: getAbortSignal(), onRead: (own) => (fraction = own) });
    return Promise.all([opening.finally(() => (fraction = 0)), recallView(id)]);
  });
  let exporting = $state(false);

  /** Leaving the screen stops the reading. */
  function leave(): void {
    go({ screen: 'analyses' });
  }

  onMount(() => host.onCommand((command) => (exporting ||= command === 'export')));
</script>

<Page title={analysis.name} subtitle="{titleOf(analysis)} · run {formatTime(analysis.run.created)}">
  {#snippet actions()}
    <Button icon={SlidersHorizontal} disabled={project.readOnly} onclick={() => editAnalysis(analysis)}>
      Edit and rerun
    </Button>
    <Button variant="primary" icon={Download} onclick={() => (exporting = true)}>Export</Button>
    <AnalysisMenu {analysis} />
  {/snippet}
  <ResultStatus {analysis} />
  {#await loading}
    <Progress label="Reading the result" {fraction} oncancel={fraction > 0 ? leave : undefined} />
  {:then [result, remembered]}
    <RevisedMethod {analysis} provenance={result.provenance} />
    <Explorer {analysis} {result} {remembered} bind:exporting />
  {:catch error}
    <p>{findingOf(analysis)}</p>
    <Notice level="failure" alert message={messageOf(error)} />
  {/await}
</Page>
