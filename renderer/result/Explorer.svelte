<script lang="ts">
  import { statesOf } from '../../core/analyses/naming.ts';
  import { choicesOf } from '../../core/report/views/choices.ts';
  import { heldFilters } from '../../core/report/views/filters.ts';
  import type { View } from '../../core/report/views/schema.ts';
  import NextSteps from '../analyses/NextSteps.svelte';
  import Tabs from '../components/Tabs.svelte';
  import ExportDialog from '../reports/ExportDialog.svelte';
  import type { AnalysisSummary } from '../state/types.ts';
  import Caution from './Caution.svelte';
  import Charts from './Charts.svelte';
  import FilterBar from './FilterBar.svelte';
  import Finding from './Finding.svelte';
  import Method from './Method.svelte';
  import Notices from './Notices.svelte';
  import { viewerIn, type OpenResult } from './open-result.ts';
  import Origin from './Origin.svelte';
  import { rememberView } from './remembered-view.ts';
  import Tables from './Tables.svelte';

  interface Props {
    analysis: AnalysisSummary;
    result: OpenResult;
    remembered: View;
    exporting: boolean;
  }

  let { analysis, result, remembered, exporting = $bindable() }: Props = $props();

  let chosen = $derived(remembered);
  const viewer = $derived(viewerIn(result));
  const choices = $derived(choicesOf(result.stored));
  const shared = $derived(choices.map(({ name }) => name));
  // Sorting a table or highlighting a line leaves these two as they are, so the finding is not stated again.
  const filterText = $derived(JSON.stringify(chosen.filters));
  const filters: View['filters'] = $derived(JSON.parse(filterText));
  const decimals = $derived(chosen.decimals);
  const viewed = $derived(viewer({ filters, decimals, tables: {} }));
  const { report, wording, notices } = $derived(viewed);
  const held = $derived(heldFilters(report, filters));
  const view = $derived({ ...chosen, filters: held });

  const tabs = $derived([
    ...(result.stored.charts.length > 0 ? [{ value: 'charts', label: 'Charts' }] : []),
    { value: 'tables', label: 'Tables' },
    { value: 'notices', label: 'Notices', count: notices.length },
    { value: 'method', label: 'Method' },
    { value: 'provenance', label: 'Provenance' },
  ]);
  let tab = $derived(result.stored.charts.length > 0 ? 'charts' : 'tables');

  function onview(next: View): void {
    chosen = next;
    rememberView(analysis.id, $state.snapshot(next));
  }
</script>

<FilterBar {result} {choices} {viewed} view={chosen} {onview} />
<Finding {viewed} isFiltered={Object.keys(held).length > 0} />
<Tabs label="Parts of the result" {tabs} bind:value={tab}>
  {#snippet aside()}<NextSteps {analysis} {view} filters={viewed.filters} {notices} />{/snippet}
  {#if tab === 'charts' || tab === 'tables'}<Caution
      {analysis}
      {notices}
      onshow={() => (tab = 'notices')}
    />{/if}
  {#if tab === 'charts'}
    <Charts {analysis} {result} {viewed} {view} {onview} {shared} />
  {:else if tab === 'tables'}
    <Tables {report} runId={analysis.run.id} {analysis} {view} {wording} {shared} onchange={onview} />
  {:else if tab === 'notices'}
    <Notices {analysis} {notices} {report} />
  {:else if tab === 'method'}
    <Method {report} />
  {:else}
    <Origin {analysis} provenance={result.provenance} states={statesOf(result.stored)} />
  {/if}
</Tabs>
{#if exporting}
  <ExportDialog {analysis} {report} {view} onclose={() => (exporting = false)} />
{/if}
