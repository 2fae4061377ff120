<script lang="ts">
  import { parseNumber, typedNumber } from '../../format.ts';
  import type { InputProps } from './types.ts';

  let { field, value, control, onchange }: InputProps<number[]> = $props();
  let typed = $state('');

  /** Where a comma is the decimal mark, it parts numbers only when a space follows it. */
  const SEPARATOR = typedNumber(0.5).includes(',') ? /,?\s+|,$|;/ : /[\s,;]/;

  function read(text: string): number[] | undefined {
    const words = text.split(SEPARATOR).filter(Boolean);
    return words.length > 0 ? words.map((word) => parseNumber(word)) : undefined;
  }

  function write(numbers: unknown): string {
    return Array.isArray(numbers) ? numbers.map(typedNumber).join(' ') : '';
  }

  function type(text: string): void {
    typed = text;
    onchange(read(text));
  }
</script>

<input
  {...control}
  placeholder={write(field.fallback) || 'Numbers, with spaces between'}
  bind:value={() => (write(read(typed)) === write(value) ? typed : write(value)), type}
/>
