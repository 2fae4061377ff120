<script lang="ts">
  import type { Wording } from '../../core/basics/spelling.ts';
  import type { Drawable } from '../../core/report/charts/data.ts';
  import { mapNotes, mapPanels } from '../../core/report/maps/model.ts';
  import type { MapSource } from '../../core/report/maps/outlines.ts';
  import { mappableColumns } from '../../core/report/maps/values.ts';
  import { headingOf } from '../../core/report/view.ts';
  import Segmented from '../components/Segmented.svelte';
  import InlineSelect from '../tables/InlineSelect.svelte';
  import MapPanel from './MapPanel.svelte';

  interface Props {
    data: Drawable;
    source: MapSource;
    wording: Wording;
    /** Picks an area, or with none lets the pick go. */
    onpick?: (population: string | undefined) => void;
    onvalue?: (column: string) => void;
  }

  let { data, source, wording, onpick, onvalue }: Props = $props();
  let zoom = $state(1);

  const { chart, highlight } = $derived(data);
  const panels = $derived(mapPanels(data, source, wording));
  const values = $derived(
    mappableColumns(data.table.columns).map((column) => ({ value: column.name, label: headingOf(column) })),
  );
</script>

{#if onpick}
  <div class="row small">
    {#if onvalue && !source.comparison && values.length > 1}
      <InlineSelect label="Value" choices={values} value={chart.y.column} onchange={onvalue} />
    {/if}
    <Segmented
      label="Zoom of {chart.title}"
      choices={[
        { value: 1, label: 'Whole' },
        { value: 3, label: '3×' },
        { value: 8, label: '8×' },
      ]}
      bind:value={zoom}
    />
    <span class="muted">A click, or the arrow keys and Enter, picks an area. The zoom centres on it.</span>
  </div>
{/if}
<div class="panels" class:several={panels.length > 1}>
  {#each panels as panel, i (i)}
    <MapPanel
      {panel}
      {highlight}
      {zoom}
      outlines={source.outlines}
      name="Map: {chart.title}."
      legendTitle={source.comparison ? '' : chart.y.label}
      onpick={(population) => onpick?.(population === highlight ? undefined : population)}
    />
  {/each}
</div>
<p class="small muted">{mapNotes(data, source, wording)}</p>

<style>
  .panels {
    display: grid;
    gap: var(--space-4);
    align-items: start;
  }

  .several {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
</style>
