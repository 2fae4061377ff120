<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import Rows from './Rows.svelte';

  type Entry = [string, Value | undefined];

  interface Props {
    label: string;
    /** What the keys are: "Name", "Age group". */
    keyLabel: string;
    value: Record<string, Value> | undefined;
    onchange: (value: Record<string, Value | undefined> | undefined) => void;
    children: Snippet<[Value | undefined, string, (value: Value | undefined) => void]>;
  }

  let { label, keyLabel, value, onchange, children: valueInput }: Props = $props();

  // Rows are kept apart from the value, in which two rows of one name would become one.
  let edited = $state.raw<Entry[]>([]);
  const rows = $derived<Entry[]>(
    JSON.stringify(recordOf(edited)) === JSON.stringify(value) ? edited : Object.entries(value ?? {}),
  );

  /** A name that is used twice has no value, so that the option is refused. */
  function recordOf(entries: Entry[]): Record<string, Value | undefined> | undefined {
    const names = entries.map(([name]) => name.trim());
    const record = names.map((name, i) => [name, names.indexOf(name) === i ? entries[i][1] : undefined]);
    return entries.length > 0 ? Object.fromEntries(record) : undefined;
  }

  function change(entries: Entry[]): void {
    edited = entries;
    onchange(recordOf(entries));
  }
</script>

<Rows {label} {rows} blank={(): Entry => ['', undefined]} onchange={change}>
  {#snippet children([key, inner], name, replace)}
    <input
      aria-label="{name}: {keyLabel.toLowerCase()}"
      placeholder={keyLabel}
      bind:value={() => key, (text) => replace([text, inner])}
    />
    <div class="value">{@render valueInput(inner, name, (changed) => replace([key, changed]))}</div>
  {/snippet}
</Rows>

<style>
  input {
    flex: none;
    width: 140px;
  }
  .value {
    display: grid;
    align-items: center;
    min-width: 0;
    min-height: var(--control-height);
  }
</style>
