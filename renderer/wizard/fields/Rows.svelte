<script lang="ts" generics="Row">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from '../../components/Button.svelte';

  interface Props {
    label: string;
    rows: Row[];
    blank: () => Row;
    onchange: (rows: Row[]) => void;
    /** Takes the row, a name for its controls, and the way to replace it. */
    children: Snippet<[Row, string, (row: Row) => void]>;
  }

  let { label, rows, blank, onchange, children }: Props = $props();
  let list: HTMLElement;

  function remove(index: number): void {
    list.querySelector<HTMLElement>(':scope > :last-child button')?.focus();
    onchange(rows.filter((_, i) => i !== index));
  }
</script>

<div class="stack tight" bind:this={list}>
  {#each rows as row, index (index)}
    {@const name = `${label} ${index + 1}`}
    <div class="line" role="group" aria-label={name}>
      {@render children(row, name, (edited) => onchange(rows.map((old, i) => (i === index ? edited : old))))}
      <Button variant="ghost" icon={X} label="Remove {name}" onclick={() => remove(index)} />
    </div>
  {/each}
  <div>
    <Button small icon={Plus} aria-label="Add to {label}" onclick={() => onchange([...rows, blank()])}>
      Add
    </Button>
  </div>
</div>

<style>
  .line {
    display: flex;
    align-items: flex-start;
    gap: var(--space-2);
  }
</style>
