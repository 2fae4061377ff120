<script lang="ts">
  import type { ShownReport } from '../../core/report/shown.ts';
  import type { Cell } from '../../core/basics/keys.ts';
  import { labelOf } from '../../core/report/view.ts';
  import Select from '../components/Select.svelte';

  interface Props {
    report: ShownReport;
    /** A key column. */
    name: string;
    values: Cell[];
    /** `undefined` stands for all values. */
    value: Cell | undefined;
    withAll?: boolean;
    onchange: (value: Cell | undefined) => void;
  }

  let { report, name, values, value, withAll = false, onchange }: Props = $props();
  const id = $props.id();

  const label = $derived(
    report.tables.flatMap(({ columns }) => columns).find((column) => column.name === name)?.label ?? name,
  );
  const ordered = $derived(
    values.every((one) => typeof one === 'number') ? [...values].sort((a, b) => a - b) : values,
  );
  const choices = $derived(
    ordered.map((one) => ({ value: one, label: labelOf(report.labels, name, one) || 'None' })),
  );
</script>

{#if values.length > 1}
  <div>
    <label class="muted small" for={id}>{label}</label>
    <Select
      {id}
      choices={withAll ? [{ value: undefined, label: 'All' }, ...choices] : choices}
      bind:value={() => value, onchange}
    />
  </div>
{/if}

<style>
  div {
    --control-height: 28px;
    display: flex;
    align-items: center;
    gap: 6px;
    max-width: 360px;
    white-space: nowrap;
  }
</style>
