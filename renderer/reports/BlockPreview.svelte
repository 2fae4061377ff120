<script lang="ts">
  import type { Preview } from '../../core/publishing/composing/preview.ts';
  import type { Footnote, RichText } from '../../core/publishing/document/text.ts';
  import Notice from '../components/Notice.svelte';
  import { project } from '../state/project.svelte.ts';
  import PreviewTable from './PreviewTable.svelte';

  /** `label` numbers a chart or table. */
  let { preview, label }: { preview: Preview | undefined; label: string } = $props();

  let height = $state(0);
  /** Keeps the page still while a changed block is drawn anew. */
  let lastHeight = $state(48);
  $effect(() => {
    if (preview && height > 0) lastHeight = height;
  });
</script>

{#snippet text(runs: RichText)}
  {#each runs as run, i (i)}
    {#if run.footnote}<sup>{run.text}</sup>{:else if run.bold}<strong>
        {run.text}
      </strong>{:else}{run.text}{/if}
  {/each}
{/snippet}

{#snippet notes(footnotes: Footnote[])}
  {#each footnotes as { mark, text: words }, i (i)}<p class="muted small">{mark} {words}</p>{/each}
{/snippet}

{#if !preview}
  <p class="muted" style:min-height="{lastHeight}px">Reading the result…</p>
{:else if preview.problem}
  <Notice level="failure" message={preview.problem} />
{:else}
  <div class="stack tight" lang={project.preferences.style.language} bind:offsetHeight={height}>
    {#each preview.parts as part, i (i)}
      {#if part.type === 'heading'}
        <h3 class={{ upper: part.level === 1 }}>{part.text}</h3>
      {:else if part.type === 'paragraph'}
        <p class={{ muted: part.style, small: part.style }}>{@render text(part.runs)}</p>
      {:else if part.type === 'points'}
        <ul class={['points', { single: part.items.length === 1 }]}>
          {#each part.items as item, k (k)}<li>{@render text(item)}</li>{/each}
        </ul>
        {@render notes(part.footnotes)}
      {:else if part.type === 'exhibit'}
        <p><strong>{label}. {part.title}</strong><br /><span class="muted small">{part.subtitle}</span></p>
        {#if part.picture}<img src={part.picture.url} alt={part.picture.alternative} />{/if}
        {#if part.grid}<PreviewTable grid={part.grid} {label} />{/if}
        <div>{@render notes([{ text: part.source }, ...part.footnotes])}</div>
      {/if}
    {/each}
  </div>
{/if}

<style>
  div {
    overflow-wrap: anywhere;
  }
  h3.upper {
    font-size: 17px;
  }
  .points {
    margin: 0;
    padding: var(--space-2) var(--space-3) var(--space-2) var(--space-6);
    border-left: 3px solid var(--accent);
    background: var(--accent-soft);
  }
  .points.single {
    padding-left: var(--space-3);
    list-style: none;
  }
  li + li {
    margin-top: var(--space-1);
  }
  img {
    width: 100%;
    max-width: 700px;
    padding: var(--space-2);
    border-radius: var(--radius);
    /* As on paper. */
    background: white;
  }
</style>
