<script lang="ts">
  import { unique } from '../../../core/basics/collections.ts';
  import { listOfRuns } from '../../../core/basics/text.ts';
  import Chips from '../../components/Chips.svelte';
  import { choiceLabel } from '../describe.ts';
  import { yearsToLeaveOut } from '../scope.ts';
  import type { InputProps } from './types.ts';

  let { field, scope, value, onchange }: InputProps<unknown[]> = $props();

  const chosen = $derived(value ?? (field.fallback as unknown[] | undefined) ?? []);
  const flagged: unknown[] = $derived(field.control === 'years' ? scope.breakYears : []);

  function offered(): unknown[] {
    const { shape, control } = field;
    if (shape.type === 'list' && shape.item.type === 'choice') return shape.item.values;
    if (field.name === 'excludeYears') return yearsToLeaveOut(scope, new Date().getFullYear());
    return control === 'years' ? scope.years.filter((year) => typeof year === 'number') : scope.populations;
  }

  const choices = $derived(
    unique([...offered(), ...chosen]).map((one) => ({
      value: one,
      label: choiceLabel(one, field.choices) + (flagged.includes(one) ? ' ⚑' : ''),
    })),
  );
</script>

<Chips
  {choices}
  withAll={field.control !== 'years' && choices.length > 6}
  bind:values={() => chosen, (values) => onchange(values.length > 0 || field.fallback ? values : undefined)}
/>
{#if flagged.length > 0}
  <p class="small">⚑ The publisher flags a break in the series in {listOfRuns(scope.breakYears)}.</p>
{/if}
