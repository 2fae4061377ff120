<script lang="ts">
  import { canonical } from '../../core/reading/microdata/values.ts';
  import Select from '../components/Select.svelte';
  import type { Choice } from '../components/types.ts';
  import { typedList, valueText, variableNamed, type MappingProps } from './mapping.ts';

  interface Props extends MappingProps {
    field: string;
    /** What each value may mean. Without them, the missing codes are typed. */
    meanings?: Choice<string>[];
  }

  let { source, inspection, edit, field, meanings }: Props = $props();

  const MOST_LISTED = 12;
  const variable = $derived(variableNamed(inspection.variables, source.columns?.[field]));
  const codes = $derived(Object.entries(source.codes?.[field] ?? {}));

  function set(next: [string, string | number | null][]): void {
    edit({ codes: { ...source.codes, [field]: Object.fromEntries(next) } });
  }

  function explain(value: string, meaning: string | number | null | undefined): void {
    const others = codes.filter(([own]) => canonical(own) !== canonical(value));
    set(meaning === undefined ? others : [...others, [value, meaning]]);
  }

  function setMissing(text: string): void {
    set([
      ...codes.filter(([, meaning]) => meaning !== null),
      ...typedList(text).map((value): [string, null] => [value, null]),
    ]);
  }
</script>

{#if variable && meanings && !variable.hasMore && variable.values.length <= MOST_LISTED}
  {#each variable.values.filter(({ value }) => value !== '') as own (own.value)}
    <label>
      <span class="truncate" title={valueText(own)}>
        {valueText(own)} <span class="muted small">({own.count.toLocaleString('en')})</span>
      </span>
      <Select
        aria-label="Meaning of {variable.name} {own.value}"
        value={codes.find(([value]) => canonical(value) === canonical(own.value))?.[1]}
        choices={[
          { value: undefined, label: own.isMissing ? 'Missing, as marked' : 'As it says' },
          ...meanings,
          { value: null, label: 'Missing' },
        ]}
        onchange={(meaning) => explain(own.value, meaning)}
      />
    </label>
  {/each}
{:else if variable}
  <input
    type="text"
    aria-label="Missing codes of {variable.name}"
    placeholder="Missing codes, if any: -1, 999"
    value={codes.flatMap(([value, meaning]) => (meaning === null ? [value] : [])).join(', ')}
    onchange={(event) => setMissing(event.currentTarget.value)}
  />
{/if}

<style>
  label {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    align-items: center;
    gap: var(--space-2);
  }
</style>
