<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import type { ShownReport, ShownTable } from '../../core/report/shown.ts';
  import type { Cell, Picks } from '../../core/basics/keys.ts';
  import { distinctValues, pickRows } from '../../core/report/view.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Select from '../components/Select.svelte';
  import { formatCount } from '../format.ts';
  import { copyTable } from './copy.ts';
  import Filter from './Filter.svelte';
  import ResultTable from './ResultTable.svelte';
  import { isShelved, readTable } from '../../core/report/stored.ts';
  import Progress from '../components/Progress.svelte';
  import { showError } from '../state/toasts.svelte.ts';
  import { blocksOf } from './load.ts';

  let { report, runId }: { report: ShownReport; runId: number } = $props();

  /** A list longer than this is no help in finding a row. Populations are found by typing their name. */
  const MOST_VALUES = 400;

  let chosen = $derived(report.tables[0]);
  /** The last long table that was read. Only one is kept. */
  let fetched = $state.raw<ShownTable>();
  let wanted = $state.raw<Partial<Picks>>({});

  const isReading = $derived(isShelved(chosen) && fetched?.id !== chosen.id);
  const table = $derived(
    isReading ? { ...chosen, rows: [] } : isShelved(chosen) && fetched ? fetched : chosen,
  );

  $effect(() => {
    const asked = chosen;
    if (isReading)
      readTable(asked, blocksOf(runId)).then((read) => {
        if (asked === chosen) fetched = read;
      }, showError);
  });

  const filters = $derived(
    table.columns
      .filter(({ role }) => role === 'key')
      .map(({ name }) => ({ name, values: distinctValues(table, name) }))
      .filter(({ name, values }) => name === 'population' || values.length <= MOST_VALUES),
  );
  const picks: Picks = $derived(
    Object.fromEntries(
      filters.flatMap(({ name, values }) =>
        values.filter((value) => value === wanted[name]).map((value): [string, Cell] => [name, value]),
      ),
    ),
  );
  const shown = $derived(pickRows(table, picks));
</script>

<Card>
  <div class="stack tight">
    <div class="row">
      <Select
        aria-label="Table"
        choices={report.tables.map((value) => ({ value, label: value.title }))}
        bind:value={chosen}
      />
      <span class="grow muted small" role="status">
        {shown.rows.length < table.rows.length
          ? `${shown.rows.length.toLocaleString()} of `
          : ''}{formatCount(chosen.rows.length, 'row')}
      </span>
      <Button icon={Copy} disabled={isReading} onclick={() => copyTable(shown, report.labels)}>
        Copy table
      </Button>
    </div>
    {#if table.description}<p class="muted small">{table.description}</p>{/if}
    <div class="row filters">
      {#each filters as { name, values } (name)}
        <Filter
          {report}
          {name}
          {values}
          withAll
          value={picks[name]}
          onchange={(value) => (wanted = { ...wanted, [name]: value })}
        />
      {/each}
    </div>
    {#if isReading}<Progress label="Reading the table" />{:else}{#key table}<ResultTable
          table={shown}
          labels={report.labels}
          maxHeight="max(300px, 100vh - 345px)"
        />{/key}{/if}
  </div>
</Card>

<style>
  .filters {
    column-gap: var(--space-4);
    margin-block: var(--space-1);
  }
</style>
