<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { groupStarts, type HeadProps } from './table-head.ts';
  import type { GridColumn } from './types.ts';

  let { columns, lengths, groups = [], stub = 0, sorted, onsort }: HeadProps = $props();

  const parts = $derived(groupStarts(groups, stub));

  /** In characters: the longest cell or word of the heading, so that columns keep still while scrolling. */
  function widthOf({ label }: GridColumn, index: number): number {
    const words = label.split(' ').map((word) => word.length + (onsort ? 2 : 0));
    return Math.min(60, Math.max(lengths[index] ?? 0, label.length / 2, ...words));
  }

  /** Rising, then falling, then as it was. */
  function sort(column: number): void {
    if (sorted?.column !== column) onsort?.({ column, descending: false });
    else onsort?.(sorted.descending ? undefined : { column, descending: true });
  }
</script>

<thead>
  {#each groups as row, level (level)}
    <tr aria-rowindex={level + 1}>
      {#if stub > 0}<td class={{ pinned: stub === 1 }} colspan={stub}></td>{/if}
      {#each row as { text, span }, index (index)}
        {#if text}<th class="group parted" scope="colgroup" colspan={span}>{text}</th>
        {:else}<td class="parted" colspan={span}></td>{/if}
      {/each}
    </tr>
  {/each}
  <tr class="last" aria-rowindex={groups.length + 1}>
    {#each columns as column, index (index)}
      {@const order = sorted?.column === index ? sorted : undefined}
      {@const Arrow = order?.descending ? ArrowDown : ArrowUp}
      <th
        scope="col"
        class={{ numeric: column.numeric, pinned: stub === 1 && index === 0, parted: parts.has(index) }}
        style:--width="{widthOf(column, index)}ch"
        aria-sort={order && (order.descending ? 'descending' : 'ascending')}
      >
        {#if onsort}
          <button type="button" aria-label={column.name} onclick={() => sort(index)}>
            <span>{column.label}</span><Arrow size={13} aria-hidden="true" />
          </button>
        {:else}{column.label}{/if}
      </th>
    {/each}
  </tr>
</thead>

<style>
  thead {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface-sunken);
  }
  th {
    padding: 6px var(--space-3);
    color: var(--text-muted);
    font-size: var(--text-small);
    font-weight: 500;
    line-height: 1.3;
    text-align: left;
    vertical-align: bottom;
  }
  .last th {
    width: calc(var(--width) + 2 * var(--space-3));
    min-width: calc(min(0.9 * var(--width), var(--text-kept, 60ch)) + 2 * var(--space-3));
    border-bottom: 1px solid var(--border);
  }
  .group {
    padding-bottom: 0;
    color: var(--text);
    font-weight: 600;
    text-align: center;
  }
  .pinned {
    position: sticky;
    left: 0;
    z-index: 1;
    background: var(--surface-sunken);
  }
  .parted {
    border-left: 1px solid var(--border);
  }
  .numeric {
    text-align: right;
  }
  button {
    display: flex;
    align-items: end;
    gap: 2px;
    width: 100%;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: inherit;
    cursor: pointer;
  }
  .numeric button {
    flex-direction: row-reverse;
  }
  button :global(svg) {
    flex: none;
    margin-bottom: 1px;
    opacity: 0;
  }
  button:is(:hover, :focus-visible) :global(svg) {
    opacity: 0.5;
  }
  [aria-sort] {
    color: var(--text);
  }
  th[aria-sort] button :global(svg) {
    opacity: 1;
  }
</style>
