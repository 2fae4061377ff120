<script lang="ts">
  import type { Grid } from '../../core/publishing/composing/preview.ts';
  import { formatCount } from '../format.ts';
  import MarkedFigure from '../tables/MarkedFigure.svelte';

  let { grid, label }: { grid: Grid; label: string } = $props();

  const { stub, header, rows, more } = $derived(grid);
  /** For each column, the length of the longest marks after a figure, such as " (b)". */
  const hangs = $derived(
    (rows[0] ?? []).map((_, c) =>
      Math.max(...rows.map((row) => /(?<=[\d%])(\s\(\D+|[^\p{L}\d\s%]+)$/u.exec(row[c])?.[0].length ?? 0)),
    ),
  );
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must be within the keyboard's reach) -->
<div role="group" aria-label="Rows of {label}" tabindex="0">
  <table class="plain small" aria-label={label}>
    <thead>
      {#each header as cells, line (line)}
        <tr>
          {#if line === 0}
            {#each stub as text, i (i)}<th scope="col" rowspan={header.length}>{text}</th>{/each}
          {/if}
          {#each cells as { text, span }, i (i)}
            <svelte:element this={text ? 'th' : 'td'} class="number" colspan={span}>{text}</svelte:element>
          {/each}
        </tr>
      {/each}
    </thead>
    <tbody>
      {#each rows as row, r (r)}
        <tr>
          {#each row as text, i (i)}
            {#if i < stub.length}<th scope="row">{text}</th>{:else}<td class="number">
                <MarkedFigure {text} room={hangs[i]} />
              </td>{/if}
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if more > 0}<p class="muted small" lang="en">The export has {formatCount(more, 'further row')}.</p>{/if}

<style>
  div {
    overflow-x: auto;
    overflow-wrap: normal;
  }
  div table.plain :global(:is(th, td)) {
    padding: 3px var(--space-2);
  }
  tbody th {
    font-weight: 400;
  }
  tbody td {
    white-space: nowrap;
  }
  div table.plain thead tr:not(:last-child) :global(.number:not([colspan='1'])) {
    text-align: center;
  }
</style>
