<script lang="ts">
  import { attempt } from '../../core/basics/errors.ts';
  import type { Result } from '../../core/publishing/assets.ts';
  import { partOf } from '../../core/publishing/document.ts';
  import type { Block } from '../../core/publishing/layout.ts';
  import { describePicks } from '../../core/report/view.ts';
  import ChartView from '../charts/ChartView.svelte';
  import Notice from '../components/Notice.svelte';
  import { formatCount } from '../format.ts';
  import ResultTable from '../result/ResultTable.svelte';
  import { project } from '../state/project.svelte.ts';
  import { textOf } from '../state/wording.ts';

  interface Props {
    block: Block;
    index: number;
    /** Its number among the charts, or among the tables. */
    number: number;
    results: Map<number, Result>;
  }

  let { block, index, number, results }: Props = $props();

  const isReading = $derived(
    'analysis' in block &&
      !results.has(block.analysis) &&
      project.analyses.some(({ id }) => id === block.analysis),
  );
  const outcome = $derived(attempt(() => partOf(block, index, results)));
</script>

{#if isReading}
  <p class="muted">Reading the result…</p>
{:else if !outcome.ok}
  <Notice level="failure" message={textOf(outcome.message)} />
{:else}
  {@const part = outcome.value}
  {#if part.type === 'chart'}
    <div class="stack tight">
      <p>
        <strong>Figure {number}. {part.chart.title}</strong><br /><span class="muted small">
          {describePicks(part.labels, part.picks)}
        </span>
      </p>
      <ChartView chart={part.chart} table={part.table} labels={part.labels} />
      {#if part.chart.caption}<p class="muted small">{part.chart.caption}</p>{/if}
    </div>
  {:else if part.type === 'table'}
    <div class="stack tight">
      <p>
        <strong>Table {number}. {part.table.title}</strong><br /><span class="muted small">
          {[part.subtitle, formatCount(part.table.rows.length, 'row')].filter(Boolean).join(' · ')}
        </span>
      </p>
      <ResultTable table={part.table} labels={part.labels} label="Table {number}" maxHeight="300px" />
    </div>
  {:else if part.type === 'heading'}
    {#if part.text}<h3>{part.text}</h3>{/if}
  {:else}
    <p class={part.type}>{part.text}</p>
  {/if}
{/if}

<style>
  h3 {
    font-size: 17px;
  }
  .text {
    white-space: pre-line;
  }
  .headline {
    padding-left: var(--space-3);
    border-left: 3px solid var(--accent);
    font-size: var(--text-large);
  }
</style>
