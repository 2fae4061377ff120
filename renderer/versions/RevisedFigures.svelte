<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import type { ShownTable } from '../../core/report/shown.ts';
  import { filterTable } from '../../core/report/view.ts';
  import ChartView from '../charts/ChartView.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import { formatCount } from '../format.ts';
  import { copyTable } from '../result/copy.ts';
  import ResultTable from '../result/ResultTable.svelte';
  import { REVISION_CHART, revisionBars } from './revision-chart.ts';

  let { table }: { table: ShownTable } = $props();

  const bars = $derived(revisionBars(table));
  const countOf = (status: string): number => filterTable(table, { status: [status] }).rows.length;
  const [added, removed, same] = $derived(
    ['added', 'removed', 'same'].map((status) => countOf(status).toLocaleString()),
  );
</script>

{#if bars.rows.length > 0}
  <Card title={REVISION_CHART.title}><ChartView chart={REVISION_CHART} table={bars} /></Card>
{/if}
{#if table.rows.length > 0}
  <Card
    title={table.title}
    description="{formatCount(
      countOf('revised'),
      'figure',
    )} revised, {added} added, {removed} removed, {same} the same. The largest change comes first."
  >
    {#snippet actions()}<Button small icon={Copy} onclick={() => copyTable(table, {})}>
        Copy table
      </Button>{/snippet}
    <!-- Long names give way, or they would push the figures out of sight. -->
    <div style:--text-kept="20ch"><ResultTable {table} labels={{}} maxHeight="320px" /></div>
  </Card>
{/if}
