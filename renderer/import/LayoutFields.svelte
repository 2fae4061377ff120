<script lang="ts">
  import type { TableInspection } from '../../core/reading/inspection.ts';
  import { CODE_PAGES } from '../../core/reading/bytes/code-pages.ts';
  import type { Mapping } from '../../core/reading/source.ts';
  import Checkbox from '../components/Checkbox.svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import type { Choice } from '../components/types.ts';

  let { table, edit }: { table: TableInspection; edit: (patch: Mapping) => void } = $props();
  const { mapping } = $derived(table);

  const FOUND = { value: undefined, label: 'As recognised', disabled: true };
  const choicesOf = (labels: Record<string, string>): Choice<string | undefined>[] => [
    FOUND,
    ...Object.entries(labels).map(([value, label]) => ({ value, label })),
  ];
  const SETTINGS = [
    {
      key: 'delimiter',
      label: 'Between cells',
      choices: choicesOf({ ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', ' ': 'Spaces', '|': 'Bar' }),
    },
    { key: 'encoding', label: 'Encoding', choices: choicesOf({ 'utf-8': 'UTF-8', ...CODE_PAGES }) },
    {
      key: 'decimal',
      label: 'Decimal mark',
      choices: choicesOf({ '.': 'Point: 1,234.5', ',': 'Comma: 1.234,5' }),
    },
    {
      key: 'ages',
      label: 'Plain ages are',
      choices: choicesOf({ labels: 'Single years', starts: 'First ages of groups' }),
    },
    {
      key: 'peopleAs',
      label: 'People were counted',
      choices: choicesOf({ stockStart: 'On 1 January', stockEnd: 'On 31 December', exposure: 'At mid-year' }),
    },
  ] as const;
  const applies = $derived({
    delimiter: table.format === 'Delimited text',
    encoding: table.format !== 'Spreadsheet',
    decimal: true,
    ages: true,
    peopleAs: mapping.peopleAs !== undefined,
  });
  const ROWS = [
    { key: 'headerRow', label: 'Header ends in row', min: 0, max: 200 },
    { key: 'headerRows', label: 'Rows in the header', min: 1, max: 10 },
  ] as const;

  function setRows(key: string, input: HTMLInputElement): void {
    if (input.reportValidity()) edit({ [key]: input.valueAsNumber });
  }
</script>

<div class="settings">
  {#each ROWS as { key, label, min, max } (key)}
    <Field {label}>
      {#snippet children(control)}
        <input
          {...control}
          type="number"
          required
          {min}
          {max}
          value={mapping[key] ?? 1}
          onchange={(event) => setRows(key, event.currentTarget)}
        />
      {/snippet}
    </Field>
  {/each}
  {#each SETTINGS.filter(({ key }) => applies[key]) as { key, label, choices } (key)}
    <Field {label}>
      {#snippet children(control)}
        <Select {...control} {choices} value={mapping[key]} onchange={(value) => edit({ [key]: value })} />
      {/snippet}
    </Field>
  {/each}
</div>
<div class="stack tight">
  <Checkbox
    label="A blank label repeats the one above it"
    checked={mapping.fillDown ?? false}
    onchange={(fillDown) => edit({ fillDown })}
  />
  <Checkbox
    label="Of overlapping age groups, keep the narrowest"
    checked={mapping.overlaps === 'finest'}
    onchange={(on) => edit({ overlaps: on ? 'finest' : 'reject' })}
  />
  <Checkbox
    label="Add up counts that fall in one cell"
    checked={mapping.addUp ?? false}
    onchange={(addUp) => edit({ addUp })}
  />
  <Checkbox
    label="Leave out years without any value"
    checked={mapping.skipEmpty ?? false}
    onchange={(skipEmpty) => edit({ skipEmpty })}
  />
</div>

<style>
  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
    gap: var(--space-3);
  }

  .settings :global(:is(input, select)) {
    width: 100%;
  }
</style>
