<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { Wording } from '../../core/basics/spelling.ts';
  import type { ShownReport, ShownTable } from '../../core/report/shown.ts';
  import { isShelved, readTable } from '../../core/report/stored.ts';
  import { filtersOf } from '../../core/report/views/filters.ts';
  import { tableViewOf } from '../../core/report/views/pivot/selection.ts';
  import type { View } from '../../core/report/views/schema.ts';
  import type { TableView } from '../../core/report/views/table-schema.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Progress from '../components/Progress.svelte';
  import Select from '../components/Select.svelte';
  import { formatCount } from '../format.ts';
  import { showError } from '../state/toasts.svelte.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import Arrangement from '../tables/Arrangement.svelte';
  import ColumnsDialog from '../tables/ColumnsDialog.svelte';
  import ExportViewDialog from '../tables/ExportViewDialog.svelte';
  import OwnFilters from '../tables/OwnFilters.svelte';
  import { pivoter } from '../tables/pivoting.ts';
  import PivotTable from '../tables/PivotTable.svelte';
  import { copyPivot } from './copy.ts';
  import { blocksOf } from './load.ts';

  interface Props {
    report: ShownReport;
    runId: number;
    analysis: AnalysisSummary;
    view: View;
    wording: Wording;
    /** The keys whose filters are elsewhere. */
    shared: string[];
    onchange: (view: View) => void;
  }

  let { report, runId, analysis, view, wording, shared, onchange }: Props = $props();

  let id = $state<string>();
  /** The rows of the last long table that was read. Only one is kept. */
  let fetched = $state.raw<Pick<ShownTable, 'id' | 'rows'>>();
  let dialog = $state<'columns' | 'export'>();

  const chosen = $derived(report.tables.find((table) => table.id === id) ?? report.tables[0]);
  const isReading = $derived(isShelved(chosen) && fetched?.id !== chosen.id);
  const table = $derived(isShelved(chosen) && fetched ? { ...chosen, rows: fetched.rows } : chosen);
  const own = $derived(tableViewOf(view, chosen.id));
  const pivotFor = pivoter();
  const pivot = $derived(isReading ? undefined : pivotFor(report, table, view, wording));

  /** The filter bar names the latest year, or one age, but a table that lays them out shows them all. */
  const extent = $derived.by(() => {
    if (!pivot) return '';
    const [laidOut, opening] = [[...pivot.stub.map(({ name }) => name), ...pivot.across], filtersOf(report)];
    const whole = ['year', 'age'].filter(
      (name) => laidOut.includes(name) && name in opening && !(name in view.filters),
    );
    return [formatCount(pivot.rows.length, 'row'), ...whole.map((name) => `every ${name}`)].join(' · ');
  });

  $effect(() => {
    const asked = chosen;
    if (isReading)
      readTable(asked, blocksOf(runId)).then((read) => {
        if (asked.id === chosen.id) fetched = read;
      }, showError);
  });

  function setOwn(next: TableView): void {
    onchange({ ...view, tables: { ...view.tables, [chosen.id]: next } });
  }

  function change(part: TableView): void {
    setOwn({ ...own, ...part });
  }
</script>

<Card>
  <div class="stack tight">
    <div class="row">
      <Select
        aria-label="Table"
        style="max-width: 400px"
        choices={report.tables.map(({ id: value, title }) => ({ value, label: title }))}
        bind:value={() => chosen.id, (value) => (id = value)}
      />
      <span class="grow muted small" role="status">{extent}</span>
      <Button
        variant="ghost"
        icon={RotateCcw}
        label="Arrange the table as it opened"
        disabled={!Object.values(own).some(Boolean)}
        onclick={() => setOwn({})}
      />
      <Button icon={Columns} disabled={!pivot} onclick={() => (dialog = 'columns')}>Columns</Button>
      <Button icon={Copy} disabled={!pivot} onclick={() => pivot && copyPivot(pivot, wording)}>
        Copy table
      </Button>
      <Button icon={Download} disabled={!pivot} onclick={() => (dialog = 'export')}>Export this view</Button>
    </div>
    {#if pivot}
      <div class="row controls">
        <OwnFilters {report} {table} {view} {shared} {onchange} />
        <Arrangement {table} {pivot} filters={view.filters} view={own} onchange={change} />
      </div>
      {#if pivot.subtitle}<p class="subtitle">{pivot.subtitle}</p>{/if}
      {#if pivot.description}<p class="muted small">{pivot.description}</p>{/if}
      {#key pivot.id}
        <PivotTable
          {pivot}
          {wording}
          sort={own.sort}
          onsort={(sort) => change({ sort })}
          maxHeight="max(300px, 100vh - 250px)"
        />
      {/key}
    {:else}<Progress label="Reading the table" />{/if}
  </div>
</Card>

{#if dialog === 'columns'}
  <ColumnsDialog
    {table}
    view={own}
    onchange={(columns) => change({ columns })}
    onclose={() => (dialog = undefined)}
  />
{:else if dialog === 'export'}
  <ExportViewDialog {analysis} table={chosen.id} {view} onclose={() => (dialog = undefined)} />
{/if}

<style>
  .controls {
    column-gap: var(--space-4);
    margin-block: var(--space-1);
  }
  .subtitle {
    font-weight: 500;
  }
</style>
