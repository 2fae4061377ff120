<script lang="ts">
  import { RELIABILITY } from '../../core/report/columns.ts';
  import type { ShownReport, ShownTable } from '../../core/report/shown.ts';
  import { distinctValues, headingOf, MARKS_LEGEND, rowFormatter } from '../../core/report/view.ts';
  import type { RowSource } from '../components/types.ts';
  import VirtualTable from '../components/VirtualTable.svelte';

  interface Props {
    table: ShownTable;
    labels: ShownReport['labels'];
    label?: string;
    maxHeight?: string;
  }

  let { table, labels, label, maxHeight }: Props = $props();

  const rows = $derived.by((): RowSource => {
    const [all, format] = [table.rows, rowFormatter(table, labels)];
    return (offset, limit) => all.slice(offset, offset + limit).map(format);
  });
</script>

<VirtualTable
  label={label ?? table.title}
  columns={table.columns.map((column) => ({ label: headingOf(column), numeric: column.role === 'value' }))}
  rowCount={table.rows.length}
  {rows}
  {maxHeight}
/>
{#if distinctValues(table, RELIABILITY.name).some(Boolean)}<p class="muted small">{MARKS_LEGEND}</p>{/if}
