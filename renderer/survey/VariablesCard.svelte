<script lang="ts">
  import type { VariableSummary } from '../../core/reading/microdata/variables.ts';
  import { listOf } from '../../core/basics/text.ts';
  import Card from '../components/Card.svelte';
  import VirtualTable from '../components/VirtualTable.svelte';
  import { valueText } from './mapping.ts';

  let { variables }: { variables: VariableSummary[] } = $props();

  let search = $state('');
  const found = $derived(
    variables.filter(({ name, label }) =>
      `${name} ${label}`.toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );
  const rows = $derived.by(() => {
    const all = found.map((variable) => [variable.name, variable.label, valuesOf(variable)]);
    return (offset: number, limit: number) => all.slice(offset, offset + limit);
  });

  function valuesOf({ values, hasMore }: VariableSummary): string {
    if (hasMore || values.length > 20) return `Many, such as ${listOf(values.slice(0, 3).map(valueText))}`;
    return values.map((own) => `${valueText(own)} (${own.count.toLocaleString('en')})`).join(', ');
  }
</script>

<Card
  title="Variables"
  description={variables.every(({ isComplete }) => isComplete)
    ? undefined
    : 'Variables that are not mapped are counted in the first records only.'}
  flush
>
  {#snippet actions()}
    <input type="search" aria-label="Find a variable" placeholder="Find a variable" bind:value={search} />
  {/snippet}
  <VirtualTable
    label="Variables"
    columns={[{ label: 'Name' }, { label: 'Label' }, { label: 'Values (records)' }]}
    rowCount={found.length}
    {rows}
    maxHeight="260px"
  />
</Card>
