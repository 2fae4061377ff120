<script lang="ts">
  import { entryOf } from '../../core/dataset/words.ts';
  import Button from '../components/Button.svelte';
  import Chips from '../components/Chips.svelte';
  import { project } from '../state/project.svelte.ts';
  import type { InputProps } from '../wizard/fields/types.ts';
  import { stateChoice } from '../wizard/state-names.ts';

  let { scope, value, onchange }: InputProps<Record<string, string[]>> = $props();

  const { states } = $derived(scope);
  const choices = $derived(states.map((state) => stateChoice(state, states, project.preferences.names)));

  /** The moves of the present states only, so that none is left out of sight after a merger. */
  function set(endsOf: (state: string, s: number) => string[]): void {
    onchange(
      Object.fromEntries(
        states.map((state, s) => [state, states.filter((end) => endsOf(state, s).includes(end))]),
      ),
    );
  }
</script>

{#if value}
  {#each choices as { value: state, label } (state)}
    <div class="row" role="group" aria-label="Moves from {label}">
      <span>From “{label}” to</span>
      <Chips
        choices={choices.filter((end) => end.value !== state)}
        values={entryOf(value, state) ?? []}
        onchange={(ends) => set((own) => (own === state ? ends : (entryOf(value, own) ?? [])))}
      />
    </div>
  {/each}
  <div><Button small onclick={() => onchange(undefined)}>Reset</Button></div>
{:else}
  <div>
    <Button small onclick={() => set((_, s) => [states[s - 1], states[s + 1]])}>Choose the moves</Button>
  </div>
{/if}
