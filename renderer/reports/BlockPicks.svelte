<script lang="ts">
  import type { Block } from '../../core/publishing/layout.ts';
  import type { ShownReport } from '../../core/report/shown.ts';
  import type { Cell, Picks } from '../../core/basics/keys.ts';
  import { chartData, distinctValues } from '../../core/report/view.ts';
  import Button from '../components/Button.svelte';
  import Filter from '../result/Filter.svelte';

  interface Props {
    block: Extract<Block, { picks: Picks }>;
    report: ShownReport;
    onchange: (picks: Picks) => void;
  }

  let { block, report, onchange }: Props = $props();

  const chart = $derived(report.charts.find(({ id }) => block.type === 'chart' && id === block.chart));
  const table = $derived(report.tables.find(({ id }) => block.type === 'table' && id === block.table));
  const drawn = $derived(chart && chartData(report, chart, block.picks));
  const filters: [string, Cell[]][] = $derived(
    table
      ? table.columns
          .filter(({ role }) => role === 'key')
          .map(({ name }) => [name, distinctValues(table, name)])
      : Object.entries(drawn?.choices ?? {}),
  );
  const isLost = $derived(
    filters.some(([name, values]) => name in block.picks && !values.includes(block.picks[name])),
  );

  function pick(name: string, value: Cell | undefined): void {
    const others = Object.entries(block.picks).filter(([own]) => own !== name);
    onchange(Object.fromEntries(value === undefined ? others : [...others, [name, value]]));
  }
</script>

<p>{(chart ?? table)?.title ?? 'No longer in the result'}</p>
<div class="row">
  {#each filters as [name, values] (name)}
    <Filter
      {report}
      {name}
      {values}
      withAll={!chart}
      value={name in block.picks ? block.picks[name] : drawn?.picks[name]}
      onchange={(value) => pick(name, value)}
    />
  {/each}
  {#if isLost}<Button small onclick={() => onchange({})}>Reset the filters</Button>{/if}
</div>
{#if drawn && (drawn.choices.year?.length ?? 0) > 1}
  <p class="muted small">
    {#if 'year' in block.picks}
      The year is fixed. <button type="button" class="link" onclick={() => pick('year', undefined)}>
        Follow the result
      </button>
    {:else}
      The year follows the result when it is refreshed.
    {/if}
  </p>
{/if}

<style>
  .row :global(select) {
    max-width: 200px;
    text-overflow: ellipsis;
  }
</style>
