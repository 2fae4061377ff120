<script lang="ts">
  import { untrack } from 'svelte';
  import { entryOf } from '../../core/dataset/words.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Select from '../components/Select.svelte';
  import { fieldName } from './field-names.ts';

  type Codes = Record<string, string | number | null>;

  interface Props {
    field: string;
    labels: string[];
    vocabulary?: readonly string[];
    codes: Codes;
    onsubmit: (codes: Codes) => void;
    onclose: () => void;
  }

  let { field, labels, vocabulary, codes, onsubmit, onclose }: Props = $props();

  const rows = $state(
    untrack(() =>
      labels.map((label) => {
        const code = entryOf(codes, label);
        return {
          label,
          code: code === label ? '' : String(code ?? ''),
          isKept: code !== null,
          wasCoded: code !== undefined,
        };
      }),
    ),
  );

  function submit(): void {
    const coded = rows.filter(({ code, isKept, wasCoded }) => code.trim() || !isKept || wasCoded);
    // A label that stands for itself is read by the general rules again.
    onsubmit(
      Object.fromEntries(
        coded.map(({ label, code, isKept }) => [label, isKept ? code.trim() || label : null]),
      ),
    );
    onclose();
  }
</script>

<Dialog title="Labels: {fieldName(field)}" wide {onclose} onsubmit={submit}>
  <p class="muted">
    Say what a label stands for, or leave its rows out. Give two labels one name to merge them.
  </p>
  <table class="plain">
    <thead><tr><th>In the file</th><th>Read as</th><th>Keep</th></tr></thead>
    <tbody>
      {#each rows as row (row.label)}
        <tr>
          <td>{row.label}</td>
          <td>
            {#if vocabulary}
              <Select
                aria-label="Read {row.label} as"
                disabled={!row.isKept}
                choices={[
                  { value: '', label: 'As recognised' },
                  ...vocabulary.map((value) => ({ value, label: fieldName(value) })),
                ]}
                bind:value={row.code}
              />
            {:else}
              <input
                aria-label="Read {row.label} as"
                placeholder="As recognised"
                disabled={!row.isKept}
                bind:value={row.code}
              />
            {/if}
          </td>
          <td><input type="checkbox" aria-label="Keep {row.label}" bind:checked={row.isKept} /></td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">Apply</Button>
  {/snippet}
</Dialog>
