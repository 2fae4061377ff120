<script lang="ts">
  import BlockPreview from './BlockPreview.svelte';
  import type { ReportDraft } from './draft.svelte.ts';

  let { draft }: { draft: ReportDraft } = $props();

  const { title, subtitle, office, logo, blocks } = $derived(draft.layout);
</script>

<section class="stack" aria-label="Preview">
  <header class="stack tight">
    <div class="row">
      <span class="grow muted">{office}</span>
      {#if logo}<img src={logo} alt="The office's logo" />{/if}
    </div>
    <h2>{title}</h2>
    {#if subtitle}<p class="muted">{subtitle}</p>{/if}
  </header>
  {#each blocks as block, index (index)}
    <BlockPreview
      {block}
      {index}
      number={blocks.slice(0, index + 1).filter(({ type }) => type === block.type).length}
      results={draft.results}
    />
  {:else}
    <p class="muted">Add findings, charts and tables from your results, and your own text between them.</p>
  {/each}
  <footer class="muted small">
    The PDF adds a cover and contents, and ends with each result's notices, method and sources.
  </footer>
</section>

<style>
  section {
    padding: var(--space-6);
    border: 1px solid var(--border);
    background: var(--surface);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  header {
    padding-bottom: var(--space-4);
    border-bottom: 2px solid var(--accent);
  }
  h2 {
    font-size: 24px;
  }
  img {
    max-width: 160px;
    max-height: 56px;
  }
  footer {
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }
</style>
