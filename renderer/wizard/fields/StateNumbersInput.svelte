<script lang="ts">
  import { unique } from '../../../core/basics/collections.ts';
  import Field from '../../components/Field.svelte';
  import { project } from '../../state/project.svelte.ts';
  import { stateLabel } from '../state-names.ts';
  import NumberInput from './NumberInput.svelte';
  import type { InputProps } from './types.ts';

  let { scope, value, onchange }: InputProps<Record<string, number>> = $props();
  const numbers = $derived(new Map(Object.entries(value ?? {})));

  function set(state: string, number: number | undefined): void {
    const entries = [...numbers].filter(([other]) => other !== state);
    if (number !== undefined) entries.push([state, number]);
    onchange(entries.length > 0 ? Object.fromEntries(entries) : undefined);
  }
</script>

<div>
  {#each unique([...scope.states, ...numbers.keys()]) as state (state)}
    <Field label={stateLabel(state, scope.states, project.preferences.names)}>
      {#snippet children(control)}
        <NumberInput {...control} value={numbers.get(state)} onchange={(number) => set(state, number)} />
      {/snippet}
    </Field>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(160px, 1fr));
    align-items: end;
    gap: var(--space-2) var(--space-3);
  }
</style>
