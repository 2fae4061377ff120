<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { StateRule } from '../../core/reading/microdata/schema.ts';
  import { canonical } from '../../core/reading/microdata/values.ts';
  import type { VariableSummary } from '../../core/reading/microdata/variables.ts';
  import Button from '../components/Button.svelte';
  import Chips from '../components/Chips.svelte';
  import Select from '../components/Select.svelte';
  import { typedList, valueText, variableChoices, variableNamed, without } from './mapping.ts';

  interface Props {
    when: StateRule['when'];
    variables: VariableSummary[];
    onchange: (when: StateRule['when']) => void;
  }

  let { when, variables, onchange }: Props = $props();

  const conditions = $derived(Object.entries(when));
  const unused = $derived(
    variables.filter((variable) => !conditions.some(([name]) => variableNamed(variables, name) === variable)),
  );

  function chosen({ values }: VariableSummary, listed: (string | number)[]): string[] {
    const wanted = listed.map(canonical);
    return values
      .filter(
        ({ value, label }) =>
          wanted.includes(canonical(value)) || (label && wanted.includes(canonical(label))),
      )
      .map(({ value }) => value);
  }
</script>

{#each conditions as [name, listed], i (name)}
  {@const variable = variableNamed(variables, name)}
  <div class="condition" role="group" aria-label={name}>
    <span class="muted">{i === 0 ? 'when' : 'and'}</span>
    <div class="stack tight">
      <p>
        <strong>{name}</strong>
        <span class="muted">{variable?.label ? `(${variable.label}) ` : ''}is one of</span>
      </p>
      {#if variable && !variable.hasMore}
        <Chips
          choices={variable.values.map((own) => ({
            value: own.value,
            label: `${valueText(own)} (${own.count.toLocaleString('en')})`,
          }))}
          values={chosen(variable, listed)}
          onchange={(values) => onchange({ ...when, [name]: values })}
        />
      {:else}
        <input
          type="text"
          aria-label="Values of {name}"
          placeholder="Values, with commas between them"
          value={listed.join(', ')}
          onchange={(event) => onchange({ ...when, [name]: typedList(event.currentTarget.value) })}
        />
      {/if}
    </div>
    <Button
      variant="ghost"
      small
      icon={X}
      label="Remove the condition on {name}"
      onclick={() => onchange(without(when, name))}
    />
  </div>
{/each}
<div class="condition">
  <span class="muted">{conditions.length === 0 ? 'when' : 'and'}</span>
  <div class="row">
    <!-- A getter that always gives '' returns the list to its prompt after each choice. -->
    <Select
      aria-label="Add a condition"
      bind:value={() => '', (name) => name && onchange({ ...when, [name]: [] })}
      choices={[{ value: '', label: 'Add a condition…' }, ...variableChoices(unused)]}
    />
    {#if conditions.length === 0}<span class="muted small">
        Without a condition, it takes everyone who is left.
      </span>{/if}
  </div>
</div>

<style>
  .condition {
    display: grid;
    grid-template-columns: 44px minmax(0, 1fr) auto;
    align-items: baseline;
    gap: var(--space-2);
  }
  .row :global(select) {
    width: 200px;
  }
</style>
