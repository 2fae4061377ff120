<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Image from '@lucide/svelte/icons/image';
  import type { ShownChart, ShownReport } from '../../core/report/shown.ts';
  import type { Picks } from '../../core/basics/keys.ts';
  import { describePicks, type ChartData } from '../../core/report/view.ts';
  import ChartView from '../charts/ChartView.svelte';
  import Card from '../components/Card.svelte';
  import Menu from '../components/Menu.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { saveResult } from '../reports/save-result.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { copyTable } from './copy.ts';
  import Filter from './Filter.svelte';
  import ResultTable from './ResultTable.svelte';

  interface Props {
    analysis: AnalysisSummary;
    report: ShownReport;
    chart: ShownChart;
    data: ChartData;
    /** The columns whose filters are elsewhere. */
    shared: string[];
    onpick: (change: Picks) => void;
  }

  let { analysis, report, chart, data, shared, onpick }: Props = $props();
  let view = $state('chart');
  const { table, picks, choices } = $derived(data);
  const own = $derived(
    Object.keys(picks).filter((name) => !shared.includes(name) && choices[name].length > 1),
  );
  const { labels } = $derived(report);
</script>

<Card title={chart.title} description={describePicks(labels, picks)}>
  {#snippet actions()}
    <Segmented
      label="View of {chart.title}"
      choices={[
        { value: 'chart', label: 'Chart' },
        { value: 'table', label: 'Table' },
      ]}
      bind:value={view}
    />
    <Menu
      small
      label="Actions for the chart {chart.title}"
      items={[
        { label: 'Copy table', icon: Copy, onselect: () => copyTable(table, labels) },
        ...(['svg', 'png'] as const).map((format) => ({
          label: `Save as ${format.toUpperCase()}…`,
          icon: Image,
          onselect: () => saveResult(analysis, { format, chart: chart.id, picks }),
        })),
      ]}
    />
  {/snippet}
  <div class="stack tight">
    {#if own.length > 0}<div class="row">
        {#each own as name (name)}
          <Filter
            {report}
            {name}
            values={choices[name]}
            value={picks[name]}
            onchange={(value) => onpick({ [name]: value ?? null })}
          />
        {/each}
      </div>{/if}
    {#if view === 'chart'}
      <ChartView {chart} {table} {labels} />
    {:else}
      <ResultTable {table} {labels} label={chart.title} maxHeight="360px" />
    {/if}
    {#if chart.caption}<p class="muted small">{chart.caption}</p>{/if}
  </div>
</Card>
