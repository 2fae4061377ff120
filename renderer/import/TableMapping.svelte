<script lang="ts">
  import { keyFields, numberFields, quantitiesOf } from '../../core/dataset/fields.ts';
  import type { TableInspection } from '../../core/reading/inspection.ts';
  import type { Kind } from '../../core/dataset/kinds.ts';
  import type { Mapping } from '../../core/reading/source.ts';
  import { SEXES } from '../../core/basics/keys.ts';
  import FieldRow from './FieldRow.svelte';
  import Filters from './Filters.svelte';
  import LayoutFields from './LayoutFields.svelte';

  interface Props {
    table: TableInspection;
    kind?: Kind;
    /** The tidy columns that the files give so far. */
    given: string[];
    edit: (patch: Mapping) => void;
  }

  let { table, kind, given, edit }: Props = $props();

  const vocabularies = $derived<Record<string, readonly string[] | undefined>>({
    sex: SEXES,
    measure: ['le', 'hale'],
    quantity: kind && numberFields(kind),
  });
  const hasUnit = (field: string): boolean =>
    Boolean(
      given.includes(field) ||
      table.mapping.columns?.[field] ||
      table.mapping.units?.[field] ||
      table.mapping.constants?.quantity === field,
    );
</script>

{#if kind}
  {@const hasOwnValue = numberFields(kind).includes('value')}
  <div class="halves">
    <section class="stack tight">
      <h3>Labels</h3>
      <div class="fields">
        {#each [...keyFields(kind), 'flag'] as field (field)}
          <FieldRow {field} {table} {edit} isLabel vocabulary={vocabularies[field]} />
        {/each}
        {#if table.mapping.columns?.population}
          <FieldRow field="populationName" {table} {edit} isLabel={false} />
        {/if}
      </div>
      {#if !hasOwnValue}
        <h3>Figures in one column, or across the columns</h3>
        <div class="fields">
          <FieldRow field="value" {table} {edit} isLabel={false} />
          <FieldRow field="quantity" {table} {edit} isLabel vocabulary={vocabularies.quantity} />
        </div>
      {/if}
      <h3>Rows and columns to keep</h3>
      <Filters {table} {edit} />
    </section>
    <section class="stack tight">
      <h3>{hasOwnValue ? 'Figures' : 'Figures in columns of their own'}</h3>
      <div class="fields">
        {#each quantitiesOf(kind) as field (field)}
          <FieldRow
            {field}
            {table}
            {edit}
            isLabel={false}
            hasUnit={kind !== 'expectancy' && hasUnit(field)}
          />
        {/each}
      </div>
    </section>
  </div>
{/if}
<h3>Layout</h3>
<LayoutFields {table} {edit} />

<style>
  .fields {
    display: grid;
    grid-template-columns: minmax(0, 6fr) minmax(0, 7fr) minmax(0, 4fr);
    align-items: center;
    gap: var(--space-1) var(--space-2);
  }

  .fields > :global(select),
  .fields > :global(div > :is(select, input)) {
    width: 100%;
    min-width: 0;
  }

  section h3 {
    margin-top: var(--space-3);
  }
</style>
