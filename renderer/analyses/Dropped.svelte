<script lang="ts">
  import Notice from '../components/Notice.svelte';
  import type { AnalysisSummary } from '../state/types.ts';

  let { analysis }: { analysis: AnalysisSummary } = $props();
  const { dropped } = $derived(analysis.run);
</script>

{#if dropped}
  <Notice
    level="warning"
    message="The last refresh dropped {dropped.join(
      '; ',
    )}. If that was not meant, make an earlier revision of the data current, and refresh again."
  />
{/if}
