<script lang="ts">
  import type { CoverageGrid } from '../../core/dataset/coverage.ts';
  import { formatCount } from '../format.ts';

  let { grid }: { grid: CoverageGrid } = $props();
  let pointed = $state<string>();

  const { years, ages, share, breaks, marks } = $derived(grid);
  const holes = $derived(share.flat().filter((own) => own < 1).length);
  const summary = $derived(
    holes === 0
      ? `Every ${ages.length > 1 ? 'year and age' : 'year'} has a value.`
      : `${formatCount(holes, 'cell')} of ${(years.length * ages.length).toLocaleString()} without a value.`,
  );
  /** Neighbouring years with a value are one rectangle, or a long series would take thousands. */
  const runs = $derived(
    share.flatMap((row, y) =>
      row.flatMap((own, x) => {
        if (own === 0 || row[x - 1] > 0) return [];
        const end = row.indexOf(0, x);
        return [{ x, y, width: (end < 0 ? row.length : end) - x }];
      }),
    ),
  );
  /** Lines between the cells, where there is room for them. */
  const MOST_RULED = 40;

  function ticks(labels: string[], most: number): { label: string; at: string }[] {
    const step = [1, 2, 5, 10, 20, 50].find((own) => labels.length / own <= most) ?? 100;
    // Single years and ages are marked at round numbers.
    const first = labels.length > most && Number(labels[1]) === Number(labels[0]) + 1 ? Number(labels[0]) : 0;
    return labels.flatMap((label, i) =>
      (first + i) % step === 0 ? [{ label, at: `${(100 * (i + 0.5)) / labels.length}%` }] : [],
    );
  }

  function point(event: PointerEvent & { currentTarget: Element }): void {
    const box = event.currentTarget.getBoundingClientRect();
    const x = Math.floor(((event.clientX - box.left) / box.width) * years.length);
    const y = Math.floor(((event.clientY - box.top) / box.height) * ages.length);
    pointed =
      share[y]?.[x] === undefined
        ? undefined
        : `${years[x]}, age ${ages[y]}: ${share[y][x] > 0 ? 'has a value' : 'no value'}`;
  }
</script>

<div class="coverage small muted" style:--height="{Math.min(200, Math.max(36, 14 * ages.length))}px">
  <div class="ages" aria-hidden="true">
    {#each ticks(ages, 10) as { label, at } (label)}<span style:top={at}>{label}</span>{/each}
  </div>
  <svg
    viewBox="0 0 {years.length} {ages.length}"
    preserveAspectRatio="none"
    role="img"
    aria-label="Coverage by year and age. {summary}"
    onpointermove={point}
    onpointerleave={() => (pointed = undefined)}
  >
    {#each runs as run, index (index)}<rect {...run} height="1" />{/each}
    {#if years.length <= MOST_RULED}
      {#each years as year, x (year)}<path class="rule" d="M{x} 0v{ages.length}" />{/each}
    {/if}
    {#if ages.length <= MOST_RULED}
      {#each ages as age, y (age)}<path class="rule" d="M0 {y}h{years.length}" />{/each}
    {/if}
    {#each new Set([...breaks, ...marks]) as year (year)}<path
        class="break"
        d="M{years.indexOf(year)} 0v{ages.length}"
      />{/each}
  </svg>
  <div class="years" aria-hidden="true">
    {#each ticks(years, years[0]?.length > 4 ? 8 : 14) as { label, at } (label)}<span style:left={at}>
        {label}
      </span>{/each}
  </div>
</div>
<p class="row small muted">
  <span class="key filled"></span> Has a value <span class="key"></span> No value
  {#if breaks.length > 0}<span class="key broken"></span> Break in series: {breaks.join(', ')}{/if}
  {#if marks.length > 0}<span class="key broken"></span> Marked break: {marks.join(', ')}{/if}
  <span class="grow"></span>
  {pointed ?? summary}
</p>

<style>
  .coverage {
    display: grid;
    grid-template: var(--height) 20px / 48px minmax(0, 1fr);
  }

  .ages,
  .years {
    position: relative;
    white-space: nowrap;
  }

  .years {
    grid-column: 2;
  }

  .ages span {
    position: absolute;
    right: var(--space-2);
    transform: translateY(-50%);
  }

  .years span {
    position: absolute;
    top: var(--space-1);
    transform: translateX(-50%);
  }

  svg {
    width: 100%;
    height: 100%;
    outline: 1px solid var(--border);
    shape-rendering: crispEdges;
  }

  rect {
    fill: var(--accent);
    opacity: 0.6;
  }

  path {
    vector-effect: non-scaling-stroke;
  }

  .rule {
    stroke: var(--surface);
  }

  .break {
    stroke: var(--text);
    stroke-dasharray: 4 3;
    stroke-width: 2;
  }

  .key {
    width: 12px;
    height: 12px;
    border: 1px solid var(--border-strong);
  }

  .filled {
    background: var(--accent);
    opacity: 0.6;
  }

  .broken {
    width: 0;
    border: 0;
    border-left: 2px dashed var(--text);
  }
</style>
