<script lang="ts" generics="Value">
  import type { Choice } from './types.ts';

  interface Props {
    label: string;
    choices: readonly Choice<Value>[];
    value: Value;
    onchange?: (value: Value) => void;
  }

  let { label, choices, value = $bindable(), onchange }: Props = $props();
  const name = $props.id();

  function choose(chosen: Value): void {
    value = chosen;
    onchange?.(chosen);
  }
</script>

<div role="radiogroup" aria-label={label}>
  {#each choices as choice (choice.value)}
    <label>
      <input
        type="radio"
        {name}
        checked={choice.value === value}
        disabled={choice.disabled}
        onchange={() => choose(choice.value)}
      />
      {choice.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    width: fit-content;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--hover);
  }
  label {
    position: relative;
    padding: 3px 10px;
    border-radius: 4px;
    color: var(--text-muted);
    font-size: var(--text-small);
    font-weight: 500;
    white-space: nowrap;
  }
  label > input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
  label:has(:checked) {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--border);
    color: var(--accent);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
</style>
