<script lang="ts">
  import { listOf, quoted } from '../../core/basics/text.ts';
  import type { Report } from '../../core/report/report.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import { formatCount } from '../format.ts';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import { messageOf } from '../state/toasts.svelte.ts';
  import { clashIn, labelRows, namesFrom, type LabelRow } from './labels.ts';
  import { matching } from './search.ts';

  let { stored, onclose }: { stored: Report; onclose: () => void } = $props();

  const FEW = 12;
  const MOST_ROWS = 60;

  // svelte-ignore state_referenced_locally (a draft, until it is saved)
  const rows = $state(labelRows(stored, project.preferences.names));
  let query = $state('');
  let error = $state<string>();
  // By the name in the data alone, so that a row stays while its label is typed.
  const populations = $derived(matching(rows.population, query, ({ code }) => [code]));

  async function save(): Promise<void> {
    // A state and an indicator of that state alone are the same years, and may share a name.
    const clash = clashIn(rows.population);
    if (clash) {
      const codes = listOf(clash.map(({ code }) => quoted(code)));
      error = `${codes} would have the same name. Give each its own label.`;
      return;
    }
    try {
      await host.call('preferences.set', { names: namesFrom(rows) });
      await project.reload();
      onclose();
    } catch (failure) {
      error = messageOf(failure);
    }
  }
</script>

{#snippet fields(own: LabelRow[])}
  <div class="fields">
    {#each own as row (row.code)}
      <label>
        <span>{row.code}</span>
        <input maxlength="200" placeholder={row.usual} bind:value={row.label} />
      </label>
    {/each}
  </div>
{/snippet}

<Dialog wide title="Labels for this project" {onclose} onsubmit={save}>
  <p class="muted">
    A label stands for its code in every finding, chart, table and publication of this project, as you type it
    and in every language. Leave it empty for the usual name. Plain CSV keeps the codes.
  </p>
  {#if error}<Notice level="failure" alert message={error} />{/if}
  {#if rows.indicator.length > 0}
    <section class="stack tight">
      <h3>States and indicators</h3>
      {@render fields(rows.indicator)}
    </section>
  {/if}
  <section class="stack tight">
    <div class="row">
      <h3 class="grow">Populations</h3>
      {#if rows.population.length > FEW}
        <input
          type="search"
          aria-label="Find a population"
          placeholder="Find"
          bind:value={query}
          onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
      {/if}
    </div>
    {@render fields(populations.slice(0, MOST_ROWS))}
    {#if populations.length > MOST_ROWS}
      <p class="muted small">Type to find {formatCount(populations.length - MOST_ROWS, 'more', 'more')}.</p>
    {/if}
  </section>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">Save labels</Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2) var(--space-5);
  }
  label {
    display: grid;
    align-content: end;
    gap: 2px;
    overflow-wrap: anywhere;
  }
</style>
