<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { range } from '../../core/basics/collections.ts';
  import { RowPages } from './row-pages.svelte.ts';
  import type { RowSource } from './types.ts';
  import { groupStarts, type HeadProps } from './table-head.ts';
  import VirtualTableHead from './VirtualTableHead.svelte';

  interface Props extends Omit<HeadProps, 'lengths'> {
    label: string;
    rowCount: number;
    /** Give a new function whenever the rows change. */
    rows: RowSource;
    maxHeight?: string;
    /** Draws a cell's text, given the place of its column. */
    cell?: Snippet<[string, number]>;
    /** Called with a row that is clicked, or reached with the arrow keys and entered. */
    onopen?: (cells: string[]) => void;
  }

  let { label, columns, rowCount, rows, maxHeight = '420px', cell, onopen, ...head }: Props = $props();

  const { groups = [], stub = 0 } = $derived(head);
  /** The number of the first row under the headings. */
  const firstIndex = $derived(groups.length + 2);

  const parts = $derived(groupStarts(groups, stub));

  const ROW_HEIGHT = 28;
  const SPARE_ROWS = 10;
  /** More columns stand closer, so that they fit a laptop's screen. */
  const MOST_AT_EASE = 8;
  /** Browsers cap an element's height, so in a longer table a pixel of scrolling covers more rows. */
  const MOST_PIXELS = 8_000_000;

  let scrollTop = $state(0);
  let viewHeight = $state(0);
  const pages = $derived(new RowPages(rows));
  const height = $derived(Math.min(rowCount * ROW_HEIGHT, MOST_PIXELS));
  const shown = $derived(Math.min(rowCount, Math.ceil(viewHeight / ROW_HEIGHT) + 2 * SPARE_ROWS));
  const slack = $derived(height - shown * ROW_HEIGHT);
  const top = $derived(Math.max(0, Math.min(slack, scrollTop - SPARE_ROWS * ROW_HEIGHT)));
  const first = $derived(slack > 0 ? Math.round((top / slack) * (rowCount - shown)) : 0);
  const above = $derived(height < MOST_PIXELS ? first * ROW_HEIGHT : top);

  $effect(() => {
    const [source, from, to] = [pages, first, first + shown - 1];
    if (to >= from) untrack(() => source.request(from, to));
  });

  const id = $props.id();
  let viewport: HTMLElement;
  let reached = $state(0);
  /** Scrolling takes the keyboard's row along. */
  const active = $derived(Math.max(first, Math.min(reached, first + shown - 1)));

  function open(index: number): void {
    const cells = pages.row(index);
    reached = index;
    if (cells) onopen?.(cells);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!['Enter', 'ArrowDown', 'ArrowUp'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Enter') return open(active);
    reached = Math.max(0, Math.min(rowCount - 1, active + (event.key === 'ArrowDown' ? 1 : -1)));
    viewport.querySelector(`[aria-rowindex="${reached + firstIndex}"]`)?.scrollIntoView({ block: 'nearest' });
  }

  const asGrid = $derived(
    onopen && {
      role: 'grid',
      tabindex: 0,
      'aria-activedescendant': rowCount > 0 ? `${id}-${active}` : undefined,
      onkeydown,
    },
  );
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must be within the keyboard's reach) -->
<div
  class={['viewport', { crowded: columns.length > MOST_AT_EASE }]}
  role="group"
  aria-label={label}
  tabindex={onopen ? undefined : 0}
  bind:this={viewport}
  style:max-height={maxHeight}
  style:--row-height="{ROW_HEIGHT}px"
  bind:clientHeight={viewHeight}
  onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
>
  <table aria-label={label} aria-rowcount={rowCount + firstIndex - 1} {...asGrid}>
    <VirtualTableHead {columns} lengths={pages.lengths} {...head} />
    <tbody>
      <tr aria-hidden="true" style:height="{above}px"></tr>
      {#each range(first, first + shown - 1) as index (index)}
        {@const cells = pages.row(index)}
        <tr
          id="{id}-{index}"
          class={['line', { active: index === active }]}
          aria-rowindex={index + firstIndex}
          onclick={onopen && (() => open(index))}
        >
          {#each columns as { numeric }, column (column)}
            {@const text = cells?.[column] ?? ''}
            <svelte:element
              this={column < stub ? 'th' : 'td'}
              scope={column < stub ? 'row' : undefined}
              class={{ numeric, pinned: stub === 1 && column === 0, parted: parts.has(column) }}
              title={text.length > 20 ? text : undefined}
            >
              {#if cell}{@render cell(text, column)}{:else}{text}{/if}
            </svelte:element>
          {/each}
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{slack - above}px"></tr>
    </tbody>
  </table>
  {#if rowCount === 0}<p class="muted">No rows.</p>{/if}
</div>

<style>
  .viewport {
    overflow: auto;
    overflow-anchor: none;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .crowded {
    --space-3: 6px;
  }
  table {
    width: 100%;
    border-spacing: 0;
    font-size: 13px;
  }
  th,
  td {
    padding: 0 var(--space-3);
    font-weight: inherit;
    text-align: left;
    max-width: var(--text-kept, 60ch);
    height: var(--row-height);
    overflow: hidden;
    box-shadow: inset 0 -1px var(--surface-sunken);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .pinned {
    position: sticky;
    left: 0;
    background: inherit;
  }
  .line {
    background: var(--surface);
  }
  .parted {
    border-left: 1px solid var(--border);
  }
  .line:hover {
    background: var(--background);
  }
  [role='grid'] .line {
    scroll-margin-top: calc(2 * var(--row-height));
    cursor: pointer;
  }
  table:focus-visible {
    outline: none;
  }
  table:focus-visible .active {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .numeric {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  p {
    padding: var(--space-4);
    text-align: center;
  }
</style>
