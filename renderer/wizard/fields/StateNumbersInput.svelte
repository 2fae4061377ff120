<script lang="ts">
  import { unique } from '../../../core/basics/collections.ts';
  import Field from '../../components/Field.svelte';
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

<div class="row">
  {#each unique([...scope.states, ...numbers.keys()]) as state (state)}
    <Field label={state}>
      {#snippet children(control)}
        <NumberInput {...control} value={numbers.get(state)} onchange={(number) => set(state, number)} />
      {/snippet}
    </Field>
  {/each}
</div>
