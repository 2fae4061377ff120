<script lang="ts">
  import { untrack } from 'svelte';
  import type { Picks } from '../../core/basics/keys.ts';
  import { chartData } from '../../core/report/charts/data.ts';
  import { distinctValues } from '../../core/report/view.ts';
  import { filtersFrom } from '../../core/report/views/filters.ts';
  import { capitalised } from '../../core/basics/text.ts';
  import type { OutputOf } from '../../project/operations/table.ts';
  import ChartView from '../charts/ChartView.svelte';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import Progress from '../components/Progress.svelte';
  import Select from '../components/Select.svelte';
  import { Task } from '../state/task.svelte.ts';
  import { isCancelled, messageOf } from '../state/toasts.svelte.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import CoverageGrid from './CoverageGrid.svelte';

  let { dataset }: { dataset: DatasetSummary } = $props();
  const { populations, sexes } = untrack(() => dataset.coverage);

  let population = $state(populations[0]);
  let sex = $state(sexes[0]);

  let picks = $state<Picks>({ age: 65 });
  let view = $state.raw<OutputOf<'revision.view'>>();
  let failure = $state<string>();
  const task = new Task();

  $effect(() => {
    const input = { revisionId: dataset.revisionId, population, sex };
    untrack(() => task.run('revision.view', input)).then(
      (loaded) => ([view, failure] = [loaded, undefined]),
      (error) => isCancelled(error) || (failure = messageOf(error)),
    );
    return () => task.cancel();
  });

  const LABELS = { series: { le: 'Life expectancy', hale: 'Healthy life expectancy' } };
  const choicesOf = <Value,>(values: Value[]): { value: Value; label: string }[] =>
    values.map((value) => ({ value, label: String(value) }));
</script>

<div class="row">
  <Select aria-label="Population" choices={choicesOf(populations)} bind:value={population} />
  <Select
    aria-label="Sex"
    choices={sexes.map((value) => ({ value, label: capitalised(value) }))}
    bind:value={sex}
  />
</div>
{#if failure}
  <Notice level="failure" message={failure} />
{:else if !view}
  <Progress label="Loading the data" />
{:else if view.grid.years.length === 0}
  <Notice message="The dataset has nothing for this population and sex." />
{:else}
  <Card title="Coverage"><CoverageGrid grid={view.grid} /></Card>
  <div class="halves" style:align-items="stretch">
    {#each view.picture.charts as chart (chart.id)}
      {@const source = { tables: [view.picture.table], labels: LABELS, focus: {}, charts: [], figures: [] }}
      {@const data = chartData(source, chart, { filters: filtersFrom(picks) })}
      <Card title={chart.title}>
        {#snippet actions()}
          {#each Object.entries(data.choices).filter(([name, values]) => name in data.picks && values.length > 1) as [name, values] (name)}
            <label class="row muted small">
              {capitalised(name)}
              <Select
                choices={choicesOf(values)}
                value={data.picks[name]}
                onchange={(value) => (picks[name] = value)}
              />
            </label>
          {/each}
        {/snippet}
        <!-- A series keeps its colour, whichever others a year or an age has. -->
        <ChartView
          {...data}
          choices={{ ...data.choices, series: distinctValues(view.picture.table, 'series') }}
        />
      </Card>
    {/each}
  </div>
{/if}
