<script lang="ts">
  import { untrack } from 'svelte';
  import { capitalised } from '../../core/basics/text.ts';
  import type { OutputOf } from '../../project/operations/table.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Select from '../components/Select.svelte';
  import type { RowSource } from '../components/types.ts';
  import VirtualTable from '../components/VirtualTable.svelte';
  import { formatCount } from '../format.ts';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import { showError } from '../state/toasts.svelte.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import { cellTexts, gridColumns } from './cells.ts';
  import CorrectDialog from './CorrectDialog.svelte';

  let { dataset }: { dataset: DatasetSummary } = $props();

  const TYPING_PAUSE_MS = 200;

  let text = $state('');
  let chosen = $state<Record<string, string | undefined>>({});
  let found = $state.raw<OutputOf<'revision.search'> & { columns: string[] }>();
  let correcting = $state.raw<string[]>();
  const task = new Task();

  const { coverage, revisionId, kind } = $derived(dataset);
  const category = $derived(
    ['state', 'from', 'measure', 'cause'].find((name) => dataset.columns.includes(name)),
  );
  const filters = $derived(
    [
      { name: 'population', all: 'All populations', labels: coverage.populations },
      { name: 'sex', all: 'All sexes', labels: coverage.sexes },
      { name: 'year', all: 'All years', labels: coverage.years },
      { name: 'age', all: 'All ages', labels: coverage.ages },
      ...(category
        ? [
            {
              name: category,
              all: category === 'from' ? 'From any state' : `All ${category}s`,
              labels: coverage.categories,
            },
          ]
        : []),
    ].filter(({ name, labels }) => labels.length > 1 || chosen[name] !== undefined),
  );
  const labels = $derived(
    Object.fromEntries(
      Object.entries(chosen).flatMap(([name, label]) => (label === undefined ? [] : [[name, label]])),
    ),
  );
  const isNarrowed = $derived(text.trim() !== '' || Object.keys(labels).length > 0);
  const canCorrect = $derived(kind !== 'survey' && !project.readOnly);

  $effect(() => {
    if (!isNarrowed) return void (found = undefined);
    const [input, { columns }] = [{ revisionId, labels, text }, untrack(() => dataset)];
    const timer = setTimeout(
      () => task.run('revision.search', input).then((own) => (found = { ...own, columns }), showError),
      TYPING_PAUSE_MS,
    );
    return () => {
      clearTimeout(timer);
      task.cancel();
    };
  });

  const rows = $derived.by((): RowSource => {
    const [own, revision] = [found, { revisionId }];
    if (own) return (offset, limit) => own.rows.slice(offset, offset + limit).map(cellTexts);
    return async (offset, limit) =>
      (await host.call('revision.rows', { ...revision, offset, limit })).map(cellTexts);
  });
  const columns = $derived(found?.columns ?? dataset.columns);
  const status = $derived.by(() => {
    const all = formatCount(coverage.rows, 'row');
    if (!found) return `${all}.`;
    const more =
      found.count > found.rows.length ? ` The first ${found.rows.length.toLocaleString()} are listed.` : '';
    return `${found.count.toLocaleString()} of ${all}.${more}`;
  });
</script>

<div class="row">
  <input type="search" aria-label="Search the rows" placeholder="Search" maxlength="200" bind:value={text} />
  {#each filters as { name, all, labels } (name)}
    <Select
      aria-label={capitalised(name)}
      choices={[{ value: undefined, label: all }, ...labels.map((label) => ({ value: label, label }))]}
      value={chosen[name]}
      onchange={(label) => (chosen[name] = label)}
    />
  {/each}
  {#if isNarrowed}<Button variant="ghost" onclick={() => ([text, chosen] = ['', {}])}>Show all</Button>{/if}
</div>
<p class="muted small">
  <span role="status">{status}</span>
  {#if canCorrect}
    To correct a value, click its row, or reach it with the arrow keys and press Enter.
  {:else if !project.readOnly}
    To correct a respondent's record, update the dataset from a corrected file.
  {/if}
</p>
<Card flush>
  <VirtualTable
    label="Tidy rows"
    columns={gridColumns(kind, columns)}
    rowCount={found?.rows.length ?? coverage.rows}
    {rows}
    maxHeight="max(200px, 100vh - 300px)"
    onopen={canCorrect ? (cells) => (correcting = cells) : undefined}
  />
</Card>
{#if correcting}
  <CorrectDialog
    dataset={{ ...dataset, columns }}
    cells={correcting}
    onclose={() => (correcting = undefined)}
  />
{/if}
