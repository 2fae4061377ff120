<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { TableInspection } from '../../core/reading/inspection.ts';
  import type { Mapping } from '../../core/reading/source.ts';
  import Button from '../components/Button.svelte';
  import Chips from '../components/Chips.svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';

  let { table, edit }: { table: TableInspection; edit: (patch: Mapping) => void } = $props();

  /** An inspection lists no more of a column's labels than this, so a longer list cannot be chosen from. */
  const MOST_LABELS = 200;
  const filters = $derived(
    Object.entries(table.mapping.filter ?? {}).flatMap(([name, kept]) =>
      kept ? [{ name, kept: kept.map(String) }] : [],
    ),
  );
  const open = $derived(
    table.columns.filter(
      ({ name, labels }) =>
        labels.length > 1 && labels.length < MOST_LABELS && !filters.some((filter) => filter.name === name),
    ),
  );
  const labelsOf = (name: string): string[] =>
    table.columns.find((column) => column.name === name)?.labels ?? [];
  const runsAcross = $derived(
    Object.values(table.mapping.readFrom ?? {}).includes('headings') && !table.mapping.columns?.value,
  );
  const free = $derived(
    table.columns
      .map(({ name }) => name)
      .filter((name) => !Object.values(table.mapping.columns ?? {}).includes(name)),
  );
  const asChoices = (labels: string[]): { value: string; label: string }[] =>
    labels.map((label) => ({ value: label, label }));
</script>

{#each filters as { name, kept } (name)}
  <div class="row filter">
    <div class="grow">
      <Field label="Keep rows whose “{name}” is" group>
        <Chips
          choices={asChoices(labelsOf(name))}
          values={kept}
          onchange={(values) => edit({ filter: { [name]: values } })}
        />
      </Field>
    </div>
    <Button
      variant="ghost"
      small
      icon={X}
      label="Remove the filter on {name}"
      onclick={() => edit({ filter: { [name]: null } })}
    />
  </div>
{/each}
{#key filters.length}
  {#if open.length > 0}
    <div>
      <Select
        aria-label="Add a filter"
        choices={[
          { value: '', label: 'Filter on a column…', disabled: true },
          ...asChoices(open.map(({ name }) => name)),
        ]}
        value=""
        onchange={(name) => edit({ filter: { [name]: labelsOf(name).slice(0, 1) } })}
      />
    </div>
  {/if}
{/key}
{#if runsAcross}
  <details>
    <summary>Choose the columns of figures</summary>
    <Chips
      choices={asChoices(free)}
      values={table.mapping.valueColumns ?? free}
      onchange={(valueColumns) => edit({ valueColumns })}
    />
  </details>
{/if}

<style>
  .filter {
    align-items: start;
  }

  summary {
    margin-bottom: var(--space-2);
    cursor: pointer;
  }
</style>
