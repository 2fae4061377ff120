<script lang="ts">
  import { untrack } from 'svelte';
  import { describeLabels } from '../../core/dataset/corrections.ts';
  import { keyFields, numberFields } from '../../core/dataset/fields.ts';
  import Field from '../components/Field.svelte';
  import { formatCount, parseNumber, typedNumber } from '../format.ts';
  import { host } from '../host/index.ts';
  import { fieldName } from '../import/field-names.ts';
  import { offerUndo } from '../state/changes.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import EditDialog from './EditDialog.svelte';

  /** `cells` are the row as the table shows it. */
  let { dataset, cells, onclose }: { dataset: DatasetSummary; cells: string[]; onclose: () => void } =
    $props();

  const [key, shown] = untrack(() =>
    [keyFields(dataset.kind), numberFields(dataset.kind)].map((names) =>
      Object.fromEntries(
        dataset.columns.flatMap((name, i) => (names.includes(name) ? [[name, cells[i]]] : [])),
      ),
    ),
  );
  const typed = $state({ ...shown });
  const values = $derived(
    Object.fromEntries(
      Object.entries(typed)
        .filter(([name, text]) => text.trim() !== shown[name])
        .map(([name, text]) => [name, text.trim() === '' ? null : parseNumber(text)]),
    ),
  );
  const complete = $derived(Object.keys(values).length > 0 && !Object.values(values).some(Number.isNaN));

  /** A digit too many or too few changes a value about tenfold. */
  function comparison(before: string, after: number | null): string {
    const ratio = after && Number(before) ? after / Number(before) : 1;
    const isFar = ratio > 5 || ratio < 1 / 5;
    return `Was ${before || 'missing'}${isFar ? '. That is more than a fivefold change: check the digits.' : ''}`;
  }

  async function store(reason: string): Promise<void> {
    const { findings, dataset: stored } = await host.call('dataset.correct', {
      id: dataset.id,
      key,
      values,
      reason,
    });
    const more =
      findings.length > 0 ? ` It has ${formatCount(findings.length, 'new finding')} under Quality.` : '';
    await offerUndo(`Stored the correction as revision ${stored.revision}.${more}`, stored);
  }
</script>

<EditDialog title="Correct a value" action="Correct" {complete} {store} {onclose}>
  <p>{describeLabels(key)}</p>
  <div class="values">
    {#each Object.keys(shown) as name (name)}
      <Field
        label={fieldName(name)}
        help={name in values ? comparison(shown[name], values[name]) : undefined}
        error={Number.isNaN(values[name]) ? `Write a number, such as ${typedNumber(1234.5)}.` : undefined}
      >
        {#snippet children(control)}
          <input {...control} inputmode="decimal" placeholder="Missing" bind:value={typed[name]} />
        {/snippet}
      </Field>
    {/each}
  </div>
  {#if Object.keys(shown).length > 1}
    <p class="muted small">No value is worked out from the others: correct each that is wrong.</p>
  {/if}
</EditDialog>

<style>
  .values {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-3) var(--space-4);
  }
  input {
    width: 100%;
  }
</style>
