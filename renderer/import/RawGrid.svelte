<script lang="ts">
  import { range } from '../../core/basics/collections.ts';
  import type { Problem, TableInspection } from '../../core/reading/inspection.ts';

  let { table, problems }: { table: TableInspection; problems: Problem[] } = $props();

  const MOST_COLUMNS = 40;

  const last = $derived(table.mapping.headerRow ?? 0);
  const first = $derived(last - (table.mapping.headerRows ?? 1) + 1);
  const width = $derived(
    Math.min(MOST_COLUMNS, Math.max(1, ...table.rows.slice(Math.max(0, first - 1)).map((row) => row.length))),
  );
  const own = $derived(problems.filter(({ file, sheet }) => file === table.file && sheet === table.sheet));

  function problemAt(row: number, column: number): string | undefined {
    const name = table.columns[column]?.name;
    return own.find((problem) => problem.row === row && (problem.column ?? name) === name)?.message;
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must be within the keyboard's reach) -->
<div class="grid" role="group" aria-label="First rows of the file" tabindex="0">
  <table>
    <tbody>
      {#each table.rows as cells, index (index)}
        {@const row = index + 1}
        <tr class={{ heading: row >= first && row <= last, title: row < first }}>
          <th scope="row">{row}</th>
          {#if row < first}
            <td colspan={width}>{cells.filter(Boolean).join(' ')}</td>
          {:else}
            {#each range(0, width - 1) as column (column)}
              {@const problem = problemAt(row, column)}
              <td class={{ problem }} title={problem ?? cells[column]}>{cells[column]}</td>
            {/each}
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .grid {
    max-height: 280px;
    overflow: auto;
    font-size: var(--text-small);
  }

  table {
    min-width: 100%;
    border-collapse: collapse;
  }

  th,
  td {
    height: 28px;
    padding: 0 var(--space-2);
    border: 1px solid var(--border);
    white-space: nowrap;
  }

  tr:not(.title) td {
    max-width: 180px;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  th {
    width: 1%;
    background: var(--surface-sunken);
    color: var(--text-muted);
    font-weight: 400;
    text-align: right;
  }

  .title td {
    max-width: 0;
    overflow: hidden;
    color: var(--text-muted);
    text-overflow: ellipsis;
  }

  .heading td {
    background: var(--accent-soft);
    font-weight: 600;
  }

  .problem {
    outline: 2px solid var(--danger);
    outline-offset: -2px;
    background: var(--danger-soft);
  }
</style>
