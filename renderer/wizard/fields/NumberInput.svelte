<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { parseNumber, typedNumber } from '../../format.ts';

  interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange'> {
    /** NaN while the text is not a number. */
    value: number | undefined;
    onchange: (value: number | undefined) => void;
  }

  let { value, onchange, ...rest }: Props = $props();
  let typed = $state('');

  function read(text: string): number | undefined {
    return text.trim() === '' ? undefined : parseNumber(text);
  }

  function shown(): string {
    if (Object.is(read(typed), value)) return typed;
    return value === undefined ? '' : typedNumber(value);
  }

  function type(text: string): void {
    typed = text;
    onchange(read(text));
  }
</script>

<input inputmode="decimal" autocomplete="off" {...rest} bind:value={shown, type} />

<style>
  input {
    width: 140px;
    font-variant-numeric: tabular-nums;
  }
</style>
