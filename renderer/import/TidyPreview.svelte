<script lang="ts">
  import type { DatasetInspection } from '../../core/reading/inspection.ts';
  import Card from '../components/Card.svelte';
  import VirtualTable from '../components/VirtualTable.svelte';
  import { cellTexts, gridColumns } from '../data/cells.ts';
  import { formatCount } from '../format.ts';

  let { inspection }: { inspection: DatasetInspection } = $props();
  const { preview, kind, populations } = $derived(inspection);
  const texts = $derived(preview.rows.map(cellTexts));
  const rows = $derived.by(() => {
    const own = texts;
    return (offset: number, limit: number) => own.slice(offset, offset + limit);
  });
  const description = $derived(
    preview.length > 0
      ? `${formatCount(preview.length, 'row')}, ${formatCount(populations.length, 'population')}`
      : 'Nothing yet',
  );
</script>

<Card title="As Halecast reads it" {description} flush>
  {#if kind && preview.length > 0}
    <VirtualTable
      label="First tidy rows"
      columns={gridColumns(kind, preview.columns)}
      rowCount={texts.length}
      {rows}
      maxHeight="280px"
    />
  {:else}
    <p class="muted">The rows appear here once the points above are settled.</p>
  {/if}
</Card>

<style>
  p {
    padding: var(--space-4);
  }
</style>
