<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Button from '../../components/Button.svelte';
  import type { InputProps } from './types.ts';

  let { scope, value, onchange }: InputProps<string[]> = $props();
  const states = $derived(value ?? scope.givenStates);

  function swap(i: number): void {
    onchange([...states.slice(0, i - 1), states[i], states[i - 1], ...states.slice(i + 1)]);
  }
</script>

<div class="row">
  {#each states as state, i (i)}
    {#if i > 0}
      <Button
        variant="ghost"
        small
        icon={ArrowLeftRight}
        label="Swap {states[i - 1]} and {state}"
        onclick={() => swap(i)}
      />
    {/if}
    <span>{state}</span>
  {/each}
  {#if value}<Button small onclick={() => onchange(undefined)}>Reset</Button>{/if}
</div>

<style>
  span {
    padding: 3px 10px;
    border-radius: var(--radius);
    background: var(--hover);
  }
</style>
