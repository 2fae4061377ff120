<script lang="ts">
  import Badge from '../components/Badge.svelte';
  import type { AnalysisSummary } from '../state/types.ts';
  import { definitionOf, lostDatasets } from './actions.ts';
  import { failureOf } from './failures.svelte.ts';

  let { analysis }: { analysis: AnalysisSummary } = $props();
</script>

{#if lostDatasets(analysis).length > 0}
  <Badge tone="warning">Data deleted</Badge>
{:else if failureOf(analysis)}
  <Badge tone="warning">Refresh failed</Badge>
{:else if analysis.outOfDate.length > 0}
  <Badge tone="warning">Out of date</Badge>
{:else if analysis.run.methodVersion < (definitionOf(analysis)?.methodVersion ?? 0)}
  <Badge tone="warning">Method revised</Badge>
{:else if analysis.run.dropped}
  <Badge tone="warning">Series dropped</Badge>
{:else}
  <Badge tone="success">Up to date</Badge>
{/if}
