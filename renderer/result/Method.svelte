<script lang="ts">
  import type { Report } from '../../core/report/report.ts';
  import Card from '../components/Card.svelte';

  let { report }: { report: Report } = $props();
</script>

<Card title="What was computed">
  {#each report.methods as paragraph, index (index)}<p>{paragraph}</p>{/each}
</Card>
{#if report.references.length > 0}
  <Card title="References">
    {#each report.references as reference, index (index)}<p class="muted">{reference}</p>{/each}
  </Card>
{/if}

<style>
  p {
    max-width: 100ch;
    line-height: 1.6;
  }
</style>
