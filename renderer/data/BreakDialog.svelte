<script lang="ts">
  import { untrack } from 'svelte';
  import { unique } from '../../core/basics/collections.ts';
  import { parsePeriod, type Sex } from '../../core/basics/keys.ts';
  import { capitalised } from '../../core/basics/text.ts';
  import Chips from '../components/Chips.svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import type { DatasetSummary } from '../state/types.ts';
  import { markBreak } from './breaks.ts';
  import EditDialog from './EditDialog.svelte';

  let { dataset, onclose }: { dataset: DatasetSummary; onclose: () => void } = $props();
  const { populations, sexes, years } = untrack(() => dataset.coverage);

  let year = $state<number>();
  let sex = $state<Sex>();
  let names = $state(populations.length === 1 ? populations : []);

  const yearChoices = [
    { value: undefined, label: 'Choose…', disabled: true },
    ...unique(years.map((label) => parsePeriod(label).first))
      .slice(1)
      .map((value) => ({ value, label: String(value) })),
  ];

  function store(reason: string): Promise<void> {
    const series =
      names.length === populations.length ? [{ sex }] : names.map((population) => ({ population, sex }));
    return markBreak({ id: dataset.id, year: Number(year), series, reason });
  }
</script>

<EditDialog
  title="Mark a break"
  action="Mark"
  wide={populations.length > 6}
  complete={year !== undefined && names.length > 0}
  {store}
  {onclose}
>
  <Field label="First year after the break">
    {#snippet children(control)}<Select {...control} choices={yearChoices} bind:value={year} />{/snippet}
  </Field>
  {#if populations.length > 1}
    <Field label="Populations" group>
      <Chips choices={populations.map((value) => ({ value, label: value }))} withAll bind:values={names} />
    </Field>
  {/if}
  {#if sexes.length > 1}
    <Field label="Sex">
      {#snippet children(control)}
        <Select
          {...control}
          choices={[
            { value: undefined, label: 'All' },
            ...sexes.map((value) => ({ value, label: capitalised(value) })),
          ]}
          bind:value={sex}
        />
      {/snippet}
    </Field>
  {/if}
</EditDialog>
