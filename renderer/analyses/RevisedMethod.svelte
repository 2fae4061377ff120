<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { revisedSince, type Provenance } from '../../core/report/provenance.ts';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import { project } from '../state/project.svelte.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { definitionOf, lostDatasets, rerun } from './actions.ts';

  let { analysis, provenance }: { analysis: AnalysisSummary; provenance: Provenance } = $props();

  const definition = $derived(definitionOf(analysis));
  const message = $derived(definition && revisedSince(provenance, definition.methodVersion));
  const canRerun = $derived(!project.readOnly && lostDatasets(analysis).length === 0);
</script>

{#snippet actions()}<Button small icon={RefreshCw} onclick={() => rerun(analysis)}>Rerun</Button>{/snippet}

{#if message}<Notice level="warning" {message} actions={canRerun ? actions : undefined} />{/if}
