<script lang="ts" generics="Value">
  import type { Choice } from './types.ts';

  interface Props {
    choices: readonly Choice<Value>[];
    /** In the order of `choices`. */
    values: Value[];
    /** Offers to select all, as a long list does unless told. */
    withAll?: boolean;
    onchange?: (values: Value[]) => void;
  }

  let { choices, values = $bindable(), withAll = choices.length > 6, onchange }: Props = $props();

  const TOO_MANY_TO_SCAN = 40;
  let query = $state('');
  const found = $derived(
    choices.filter(({ label }) => label.toLowerCase().includes(query.trim().toLowerCase())),
  );

  function set(chosen: Value[]): void {
    values = chosen;
    onchange?.(chosen);
  }

  function toggle(value: Value, on: boolean): void {
    const all = choices.map((choice) => choice.value);
    set(all.filter((other) => (other === value ? on : values.includes(other))));
  }
</script>

{#snippet allOrNone()}
  {@const all = values.length === choices.length}
  <button type="button" class="link small" onclick={() => set(all ? [] : choices.map(({ value }) => value))}>
    {all ? 'Clear all' : 'Select all'}
  </button>
{/snippet}

{#if choices.length > TOO_MANY_TO_SCAN}
  <div class="row">
    <input type="search" aria-label="Find in the list" placeholder="Find" bind:value={query} />
    <span class="grow muted small">
      {values.length.toLocaleString()} of {choices.length.toLocaleString()} chosen
    </span>
    {#if withAll}{@render allOrNone()}{/if}
  </div>
{/if}
<div class="chips">
  {#each found as { value, label, hint, disabled } (value)}
    <label title={hint}>
      <input
        type="checkbox"
        {disabled}
        bind:checked={() => values.includes(value), (on) => toggle(value, on)}
      />
      {label}
    </label>
  {/each}
  {#if withAll && choices.length <= TOO_MANY_TO_SCAN}{@render allOrNone()}{/if}
</div>

<style>
  .chips {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    max-height: 210px;
    overflow-y: auto;
  }
  label {
    display: inline-flex;
    align-items: center;
    gap: 6px;
    min-height: 28px;
    padding: 0 10px 0 var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    font-variant-numeric: tabular-nums;
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: color-mix(in srgb, var(--accent) 40%, transparent);
    background: var(--accent-soft);
  }
  button {
    min-height: 28px;
    padding-inline: var(--space-1);
    outline-offset: -2px;
  }
</style>
