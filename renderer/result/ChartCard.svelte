<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Image from '@lucide/svelte/icons/image';
  import { ENGLISH } from '../../core/basics/spelling.ts';

  import { chartData } from '../../core/report/charts/data.ts';
  import { chartPivot } from '../../core/report/charts/pivot.ts';
  import { chartSubtitle } from '../../core/report/charts/words.ts';
  import type { ShownChart, ShownReport } from '../../core/report/shown.ts';

  import type { View } from '../../core/report/views/schema.ts';
  import type { TableView } from '../../core/report/views/table-schema.ts';
  import ChartControls from '../charts/ChartControls.svelte';
  import ChartView from '../charts/ChartView.svelte';
  import Card from '../components/Card.svelte';
  import Menu from '../components/Menu.svelte';
  import Segmented from '../components/Segmented.svelte';
  import MapView from '../maps/MapView.svelte';
  import { saveResult } from '../reports/save-result.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import PivotTable from '../tables/PivotTable.svelte';
  import { copyPivot } from './copy.ts';

  interface Props {
    analysis: AnalysisSummary;
    report: ShownReport;
    chart: ShownChart;
    view: View;
    /** The columns whose filters are elsewhere. */
    shared: string[];
    onview: (next: View) => void;
  }

  let { analysis, report, chart, view, shared, onview }: Props = $props();

  let shows = $state('chart');
  const data = $derived(chartData(report, chart, view));
  let sort = $state.raw<TableView['sort']>();
  const pivot = $derived(chartPivot(report, data, ENGLISH, sort));
</script>

<Card title={chart.title} description={chartSubtitle(data, ENGLISH)}>
  {#snippet actions()}
    <Segmented
      label="View of {chart.title}"
      choices={[
        { value: 'chart', label: 'Chart' },
        { value: 'table', label: 'Table' },
      ]}
      bind:value={shows}
    />
    <Menu
      small
      label="Actions for the chart {chart.title}"
      items={[
        { label: 'Copy table', icon: Copy, onselect: () => copyPivot(pivot, ENGLISH) },
        ...(['svg', 'png'] as const).map((format) => ({
          label: `Save as ${format.toUpperCase()}…`,
          icon: Image,
          onselect: () => saveResult(analysis, { format, chart: chart.id, view: $state.snapshot(view) }),
        })),
      ]}
    />
  {/snippet}
  <div class="stack tight">
    <ChartControls {data} {view} {shared} {onview} />
    {#if shows === 'chart' && chart.map}
      <MapView
        {data}
        source={chart.map}
        wording={ENGLISH}
        onpick={(name) =>
          onview({
            ...view,
            highlight: undefined,
            filters: { ...view.filters, population: name === undefined ? [] : [name] },
          })}
        onvalue={(mapped) => onview({ ...view, mapped })}
      />
    {:else if shows === 'chart'}
      <ChartView {...data} />
    {:else}
      <PivotTable
        pivot={{ ...pivot, title: chart.title }}
        wording={ENGLISH}
        {sort}
        onsort={(next) => (sort = next)}
        maxHeight="360px"
      />
    {/if}
    {#if chart.caption && !chart.map}<p class="muted small">{chart.caption}</p>{/if}
  </div>
</Card>
