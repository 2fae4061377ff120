<script lang="ts">
  import type { ShownReport } from '../../core/report/shown.ts';
  import Card from '../components/Card.svelte';

  let { report }: { report: ShownReport } = $props();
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
