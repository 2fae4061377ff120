<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { unique } from '../../core/basics/collections.ts';
  import type { StateRule } from '../../core/reading/microdata/schema.ts';
  import { counted } from '../../core/basics/text.ts';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import MoveButtons from '../components/MoveButtons.svelte';
  import type { MappingProps } from './mapping.ts';
  import RuleConditions from './RuleConditions.svelte';

  let { source, inspection, edit }: MappingProps = $props();

  const USUAL_STATES = ['limited', 'free', 'none', 'some', 'severe', 'dead'];
  const id = $props.id();
  const rules = $derived(source.states ?? []);
  // Counts of other rules than those on the screen would mislead.
  const outcome = $derived(
    JSON.stringify(inspection.source.states) === JSON.stringify(rules) ? inspection.rules : undefined,
  );

  function replace(index: number, rule: StateRule): void {
    edit({ states: rules.map((own, i) => (i === index ? rule : own)) });
  }

  function swapWithNext(index: number): void {
    edit({ states: [...rules.slice(0, index), rules[index + 1], rules[index], ...rules.slice(index + 2)] });
  }

  function add(): void {
    const state = USUAL_STATES.find((name) => !rules.some((rule) => rule.state === name)) ?? 'other';
    edit({ states: [...rules, { state, when: {} }] });
  }

  function rename(index: number, input: HTMLInputElement): void {
    input.value = input.value.trim() || rules[index].state;
    replace(index, { ...rules[index], state: input.value });
  }
</script>

<datalist {id}>
  {#each unique([...rules.map(({ state }) => state), ...USUAL_STATES]) as state (state)}<option value={state}
    ></option>{/each}
</datalist>
{#each rules as rule, i (i)}
  {@const count = outcome?.counts[i]}
  <div class="rule stack tight" role="group" aria-label="Rule {i + 1}">
    <div class="row">
      <strong>Rule {i + 1}</strong>
      <label class="row">
        gives the state
        <input
          type="text"
          list={id}
          value={rule.state}
          onchange={(event) => rename(i, event.currentTarget)}
        />
      </label>
      <span class="grow" role="status">
        {#if count !== undefined}<Badge tone={count === 0 ? 'warning' : 'accent'}>
            {counted(count, 'record')}
          </Badge>{/if}
      </span>
      <MoveButtons index={i} count={rules.length} {swapWithNext} />
      <Button
        variant="ghost"
        small
        icon={Trash}
        label="Remove rule"
        onclick={() => edit({ states: rules.filter((_, other) => other !== i) })}
      />
    </div>
    <RuleConditions
      when={rule.when}
      variables={inspection.variables}
      onchange={(when) => replace(i, { ...rule, when })}
    />
  </div>
{/each}
<div class="row">
  <Button icon={Plus} onclick={add}>Add a rule</Button>
  {#if outcome}
    <p class="muted">
      No rule holds for {counted(outcome.unmatched, 'record')}: not asked, or no answer. They still count
      towards the design.
    </p>
  {/if}
</div>

<style>
  .rule {
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  input {
    width: 170px;
  }
</style>
