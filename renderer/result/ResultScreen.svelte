<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { onMount } from 'svelte';
  import type { Picks } from '../../core/basics/keys.ts';
  import { findingOf, rerun, titleOf } from '../analyses/actions.ts';
  import AnalysisMenu from '../analyses/AnalysisMenu.svelte';
  import Dropped from '../analyses/Dropped.svelte';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import Page from '../components/Page.svelte';
  import Progress from '../components/Progress.svelte';
  import { formatTime } from '../format.ts';
  import { host } from '../host/index.ts';
  import ExportDialog from '../reports/ExportDialog.svelte';
  import { project } from '../state/project.svelte.ts';
  import { messageOf } from '../state/toasts.svelte.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { editAnalysis } from '../wizard/wizard.svelte.ts';
  import Findings from './Findings.svelte';
  import { loadRun } from './load.ts';

  let { analysis }: { analysis: AnalysisSummary } = $props();

  const runId = $derived(analysis.run.id);
  const loading = $derived(loadRun(runId));
  let picks = $state.raw<Picks>({});
  let exporting = $state(false);

  onMount(() => host.onCommand((command) => (exporting ||= command === 'export')));

  /** Characters: about two lines. A longer finding is a paragraph, and is set as one. */
  const LONG_FINDING = 260;
  const finding = $derived(findingOf(analysis));
</script>

<Page title={analysis.name} subtitle="{titleOf(analysis)} · run {formatTime(analysis.run.created)}">
  {#snippet actions()}
    <Button icon={SlidersHorizontal} disabled={project.readOnly} onclick={() => editAnalysis(analysis)}>
      Edit and rerun
    </Button>
    <Button variant="primary" icon={Download} onclick={() => (exporting = true)}>Export</Button>
    <AnalysisMenu {analysis} />
  {/snippet}
  <Dropped {analysis} />
  {#if analysis.outOfDate.length > 0}
    <Notice level="warning" title="This result is out of date" message={analysis.outOfDate.join(' ')}>
      {#snippet actions()}
        <Button icon={RefreshCw} disabled={project.readOnly} onclick={() => rerun(analysis)}>Refresh</Button>
      {/snippet}
    </Notice>
  {/if}
  <p class="headline" class:long={finding.length > LONG_FINDING}>{finding}</p>
  {#await loading}
    <Progress label="Reading the result" />
  {:then { report, provenance }}
    <Findings {analysis} {report} {provenance} bind:picks />
    {#if exporting}<ExportDialog {analysis} {report} {picks} onclose={() => (exporting = false)} />{/if}
  {:catch error}
    <Notice level="failure" alert message={messageOf(error)} />
  {/await}
</Page>

<style>
  .headline {
    margin-bottom: calc(-1 * var(--space-2));
    font-size: 17px;
    font-weight: 500;
    letter-spacing: -0.01em;
    line-height: 1.45;
    overflow-wrap: anywhere;
  }

  .long {
    font-size: 15px;
    font-weight: 400;
    letter-spacing: 0;
  }
</style>
