<script lang="ts">
  import type { Wording } from '../../core/basics/spelling.ts';
  import type { Pivot } from '../../core/report/views/pivot/model.ts';
  import { marksText, noteText, pivotFormatter } from '../../core/report/views/pivot/text.ts';
  import type { TableView } from '../../core/report/views/table-schema.ts';
  import type { RowSource } from '../components/types.ts';
  import VirtualTable from '../components/VirtualTable.svelte';
  import type { SortedColumn } from '../components/table-head.ts';
  import { REGIONAL_LOCALE } from '../format.ts';
  import MarkedFigure from './MarkedFigure.svelte';

  interface Props {
    /** Already in the order of `sort`. */
    pivot: Pivot;
    wording: Wording;
    sort?: TableView['sort'];
    onsort?: (sort: TableView['sort']) => void;
    maxHeight?: string;
  }

  let { pivot, wording, sort, onsort, maxHeight }: Props = $props();

  const ids = $derived([...pivot.stub.map(({ name }) => name), ...pivot.columns.map(({ id }) => id)]);
  const columns = $derived([
    ...pivot.stub.map(({ label }) => ({ label })),
    ...pivot.columns.map(({ headings, label, kind }) => ({
      label: headings[headings.length - 1],
      name: label,
      numeric: kind !== 'text',
    })),
  ]);
  const sorted = $derived(
    sort && ids.includes(sort.by) ? { column: ids.indexOf(sort.by), descending: sort.descending } : undefined,
  );
  const rows = $derived.by((): RowSource => {
    const [all, format] = [pivot.rows, pivotFormatter(pivot, { ...wording, locale: REGIONAL_LOCALE })];
    return (offset, limit) => all.slice(offset, offset + limit).map((row) => [...row.stub, ...format(row)]);
  });

  /** For each column, the most characters that marks take beside its figures. */
  const hangs = $derived([
    ...pivot.stub.map(() => 0),
    ...pivot.columns.map((_, c) =>
      pivot.rows.reduce(
        (most, { cells: { [c]: own } }) =>
          own?.marks && own.value !== null ? Math.max(most, marksText(own).length) : most,
        0,
      ),
    ),
  ]);

  function sortBy(next: SortedColumn | undefined): void {
    onsort?.(next && { by: ids[next.column], descending: next.descending });
  }
</script>

<VirtualTable
  label={pivot.title}
  {columns}
  groups={pivot.header.slice(0, -1)}
  stub={pivot.stub.length}
  rowCount={pivot.rows.length}
  {rows}
  {sorted}
  onsort={onsort && sortBy}
  {maxHeight}
>
  {#snippet cell(text, column)}
    <MarkedFigure {text} room={hangs[column]} />
  {/snippet}
</VirtualTable>
{#if pivot.notes.length > 0}
  <ul class="muted small" aria-label="Notes on the table">
    {#each pivot.notes as note, index (index)}<li>{noteText(note)}</li>{/each}
  </ul>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
