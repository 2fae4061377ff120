<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { ShownChart, ShownReport, ShownTable } from '../../core/report/shown.ts';
  import { chartModel, keyNotes, panelLayout } from '../../core/report/charts/model.ts';
  import { DARK, LIGHT } from '../../core/report/charts/palette.ts';
  import ChartPanel from './ChartPanel.svelte';

  /** `table` holds just the rows to draw: see `chartData`. */
  let {
    chart,
    table,
    labels = {},
  }: { chart: ShownChart; table: ShownTable; labels?: ShownReport['labels'] } = $props();
  let width = $state(0);

  const dark = new MediaQuery('prefers-color-scheme: dark');
  const theme = $derived({ ...(dark.current ? DARK : LIGHT), fontFamily: "'Inter Variable', sans-serif" });
  const model = $derived(chartModel(chart, table, labels, theme));
  const layout = $derived(panelLayout(model, width));
  const notes = $derived(keyNotes(model));
</script>

<div bind:clientWidth={width}>
  <ul class="small" aria-label="Legend">
    {#each model.series as { label, colour, dash }, i (i)}
      {#if label}
        <li>
          <svg width="18" height="10" aria-hidden="true">
            <path
              d="M0 5H18"
              stroke={colour}
              stroke-width={chart.mark === 'line' ? 2.5 : 10}
              stroke-dasharray={dash.join(' ')}
            />
          </svg>
          {label}
        </li>
      {/if}
    {/each}
  </ul>
  <div
    class="panels"
    role="img"
    aria-label="Chart: {chart.title}. {chart.y.label} by {chart.x.label}."
    style:grid-template-columns="repeat({layout.columns}, minmax(0, 1fr))"
  >
    {#if width > 0}
      {#each model.panels as panel, i (i)}
        <ChartPanel {model} {panel} {theme} height={layout.height} />
      {/each}
    {/if}
  </div>
  {#if notes}<p class="small muted">{notes}</p>{/if}
</div>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 18px;
    margin: 0 0 4px;
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  svg {
    flex: none;
  }

  .panels {
    display: grid;
  }
</style>
