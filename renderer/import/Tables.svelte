<script lang="ts">
  import { answerQuestion } from '../../core/reading/answers.ts';
  import type { Mapping } from '../../core/reading/source.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Checkbox from '../components/Checkbox.svelte';
  import Chips from '../components/Chips.svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import { describeMapping } from './field-names.ts';
  import type { PendingDataset } from './pending.svelte.ts';
  import RawGrid from './RawGrid.svelte';
  import TableMapping from './TableMapping.svelte';
  import TidyPreview from './TidyPreview.svelte';

  let { pending }: { pending: PendingDataset } = $props();
  let position = $state(0);
  let isSheetAlone = $state(false);
  let wantsEditor = $state<boolean>();

  const { inspection } = $derived(pending);
  const { tables, sheets } = $derived(inspection);
  const shown = $derived(Math.min(position, tables.length - 1));
  const table = $derived(tables[shown]);
  const sheetNames = $derived([...new Set(sheets.map(({ name }) => name))]);
  const hidden = $derived(sheets.filter((sheet) => sheet.hidden).map(({ name }) => name));
  const showsEditor = $derived(wantsEditor ?? inspection.problemCount > 0);
  const nameOf = ({ file, sheet }: { file: string; sheet?: string }): string =>
    sheet ? `${file}, ${sheet}` : file;

  function edit(patch: Mapping): void {
    wantsEditor = true;
    void pending.edit(
      answerQuestion(
        pending.source,
        { file: table.file, sheet: isSheetAlone ? table.sheet : undefined },
        patch,
      ),
    );
  }

  function chooseSheets(sheet: string[]): void {
    void pending.edit({ ...pending.source, sheet: sheet.length > 0 ? sheet : undefined });
  }
</script>

{#if table}
  <div class="halves">
    <Card title="The file" description={table.format} flush>
      {#snippet actions()}
        {#if tables.length > 1}
          <div class="picker">
            <Select
              aria-label="File or sheet"
              choices={tables.map((own, value) => ({ value, label: nameOf(own) }))}
              value={shown}
              onchange={(value) => (position = value)}
            />
          </div>
        {/if}
      {/snippet}
      <RawGrid {table} problems={inspection.problems} />
    </Card>
    <TidyPreview {inspection} />
  </div>
  <Card title="Mapping" description="Where {table.file} keeps each label and figure.">
    {#snippet actions()}
      {#if showsEditor}<Button variant="ghost" onclick={() => pending.restart(pending.source.kind)}>
          Reset
        </Button>{/if}
      <Button aria-expanded={showsEditor} onclick={() => (wantsEditor = !showsEditor)}>
        {showsEditor ? 'Hide the mapping' : 'Edit the mapping'}
      </Button>
    {/snippet}
    {#if sheetNames.length > 1 && (showsEditor || hidden.length > 0)}
      <Field
        label="Sheets to read"
        help={hidden.length > 0 ? 'A hidden sheet is read only if you choose it.' : undefined}
        group
      >
        <Chips
          choices={sheetNames.map((name) => ({
            value: name,
            label: hidden.includes(name) ? `${name} (hidden)` : name,
          }))}
          values={sheets.filter(({ used }) => used).map(({ name }) => name)}
          onchange={chooseSheets}
        />
      </Field>
    {/if}
    {#if showsEditor}
      {#if sheetNames.length > 1 && tables.length > 1}
        <Checkbox label="Change the sheet “{table.sheet}” alone" bind:checked={isSheetAlone} />
      {/if}
      {#key `${pending.generation} ${nameOf(table)}`}
        <TableMapping {table} kind={inspection.kind} given={inspection.preview.columns} {edit} />
      {/key}
    {:else}
      <p class="muted small">{describeMapping(table.mapping)}</p>
    {/if}
  </Card>
{/if}

<style>
  .picker :global(select) {
    max-width: 240px;
  }
</style>
