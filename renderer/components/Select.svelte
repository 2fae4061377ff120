<script lang="ts" generics="Value">
  import type { HTMLSelectAttributes } from 'svelte/elements';
  import type { Choice } from './types.ts';

  interface Props extends Omit<HTMLSelectAttributes, 'value' | 'onchange'> {
    value: Value;
    choices: readonly Choice<Value>[];
    onchange?: (value: Value) => void;
  }

  let { value = $bindable(), choices, onchange, ...rest }: Props = $props();

  function choose(index: number): void {
    const chosen = choices[index].value;
    value = chosen;
    onchange?.(chosen);
  }
</script>

<select {...rest} bind:value={() => choices.findIndex((choice) => choice.value === value), choose}>
  {#each choices as choice, index (index)}
    <option value={index} disabled={choice.disabled}>{choice.label}</option>
  {/each}
</select>
