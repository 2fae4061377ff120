<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Button from '../../components/Button.svelte';
  import { project } from '../../state/project.svelte.ts';
  import { stateLabel } from '../state-names.ts';
  import type { InputProps } from './types.ts';

  let { scope, value, onchange }: InputProps<string[]> = $props();
  const states = $derived(value ?? scope.givenStates);
  const labels = $derived(states.map((state) => stateLabel(state, states, project.preferences.names)));

  function swap(i: number): void {
    onchange([...states.slice(0, i - 1), states[i], states[i - 1], ...states.slice(i + 1)]);
  }
</script>

<div class="row">
  {#each labels as label, i (i)}
    {#if i > 0}
      <Button
        variant="ghost"
        small
        icon={ArrowLeftRight}
        label="Swap {labels[i - 1]} and {label}"
        onclick={() => swap(i)}
      />
    {/if}
    <span>{label}</span>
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
