<script lang="ts">
  import { capitalised } from '../../core/basics/text.ts';
  import type { TableInspection } from '../../core/reading/inspection.ts';
  import { LABEL_PLACES, UNIT_LABELS, UNITS, type Mapping } from '../../core/reading/source.ts';
  import Button from '../components/Button.svelte';
  import Select from '../components/Select.svelte';
  import type { Choice } from '../components/types.ts';
  import CodesDialog from './CodesDialog.svelte';
  import { describeColumn, fieldName, PLACE_NAMES } from './field-names.ts';

  interface Props {
    field: string;
    table: TableInspection;
    /** A label may be written anywhere; figures are in a column. */
    isLabel: boolean;
    /** The labels that the field can take, if they are few. */
    vocabulary?: readonly string[];
    hasUnit?: boolean;
    edit: (patch: Mapping) => void;
  }

  let { field, table, isLabel, vocabulary, hasUnit = false, edit }: Props = $props();
  let isTyping = $state(false);
  let isRecoding = $state(false);

  const id = $props.id();
  const { mapping } = $derived(table);
  const column = $derived(mapping.columns?.[field]);
  const constant = $derived(mapping.constants?.[field]);
  const place = $derived(mapping.readFrom?.[field]);
  const names = $derived([
    ...new Set([...table.columns.map(({ name }) => name), ...(column ? [column] : [])]),
  ]);
  const places = $derived(
    LABEL_PLACES.filter((own) => isLabel && field !== 'flag' && (own !== 'sheet' || table.sheet)),
  );
  const choices = $derived<Choice<string>[]>([
    {
      value: 'none',
      label:
        field === 'value' && Object.values(mapping.readFrom ?? {}).includes('headings')
          ? 'Across the columns'
          : '—',
    },
    ...(isLabel && field !== 'flag' ? [{ value: 'constant', label: 'The same throughout' }] : []),
    ...places.map((own) => ({ value: own, label: PLACE_NAMES[own] })),
    ...names.map((name) => ({ value: `column ${name}`, label: capitalised(describeColumn(name)) })),
  ]);
  const chosen = $derived(
    isTyping || constant !== undefined ? 'constant' : column ? `column ${column}` : (place ?? 'none'),
  );
  const labels = $derived(
    place === 'headings'
      ? table.columns
          .map(({ name }) => name)
          .filter((name) => !Object.values(mapping.columns ?? {}).includes(name))
      : (table.columns.find(({ name }) => name === column)?.labels ?? []),
  );

  function choose(value: string): void {
    isTyping = value === 'constant';
    const own = places.find((other) => other === value);
    if (own) edit({ readFrom: { [field]: own } });
    else if (!isTyping)
      edit({ columns: { [field]: value === 'none' ? null : value.slice('column '.length) } });
  }

  function setConstant(value: string | undefined): void {
    if (value) edit({ constants: { [field]: value } });
  }
</script>

<label for={id}>{fieldName(field)}</label>
<Select {id} {choices} value={chosen} onchange={choose} />
<div>
  {#if chosen === 'constant' && vocabulary}
    <Select
      aria-label="{fieldName(field)} throughout"
      choices={[
        { value: '', label: 'Choose…', disabled: true },
        ...vocabulary.map((value) => ({ value, label: fieldName(value) })),
      ]}
      value={String(constant ?? '')}
      onchange={setConstant}
    />
  {:else if chosen === 'constant'}
    <input
      aria-label="{fieldName(field)} throughout"
      value={constant ?? ''}
      onchange={(event) => setConstant(event.currentTarget.value.trim())}
    />
  {:else if hasUnit}
    <Select
      aria-label="Unit of {fieldName(field)}"
      choices={UNITS.map((unit) => ({
        value: unit,
        label: unit === 'one' ? 'as written' : UNIT_LABELS[unit],
      }))}
      value={mapping.units?.[field] ?? 'one'}
      onchange={(unit) => edit({ units: { [field]: unit } })}
    />
  {:else if isLabel && field !== 'flag' && labels.length > 0}
    <Button
      small
      variant="ghost"
      aria-label="Labels of {fieldName(field)}"
      onclick={() => (isRecoding = true)}
    >
      Labels…
    </Button>
  {/if}
  {#if isRecoding}
    <CodesDialog
      {field}
      {labels}
      {vocabulary}
      codes={mapping.codes?.[field] ?? {}}
      onsubmit={(codes) => edit({ codes: { [field]: codes } })}
      onclose={() => (isRecoding = false)}
    />
  {/if}
</div>
