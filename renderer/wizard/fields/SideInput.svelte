<script lang="ts">
  import { labelOf } from '../../../core/report/view.ts';
  import { capitalised } from '../../../core/basics/text.ts';
  import Select from '../../components/Select.svelte';
  import { dimensionOf, DIMENSIONS, valuesAlong, type Side } from '../suggestions.ts';
  import type { InputProps } from './types.ts';

  let { field, scope, value, onchange }: InputProps<Side> = $props();
  const dimension = $derived(dimensionOf(value) ?? 'year');
</script>

<div class="row">
  <Select
    aria-label="{field.label}: compare by"
    choices={DIMENSIONS.map((one) => ({
      value: one,
      label: capitalised(one),
      disabled: valuesAlong(one, scope).length < 2,
    }))}
    bind:value={() => dimension, (chosen) => onchange({ [chosen]: valuesAlong(chosen, scope)[0] })}
  />
  <Select
    aria-label="{field.label}: {dimension}"
    choices={valuesAlong(dimension, scope).map((one) => ({ value: one, label: labelOf({}, dimension, one) }))}
    bind:value={() => value?.[dimension], (chosen) => onchange({ [dimension]: chosen })}
  />
</div>
