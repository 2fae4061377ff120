<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Block } from '../../core/publishing/layout.ts';
  import Button from '../components/Button.svelte';
  import MoveButtons from '../components/MoveButtons.svelte';
  import { project } from '../state/project.svelte.ts';
  import { toast } from '../state/toasts.svelte.ts';
  import BlockPicks from './BlockPicks.svelte';
  import type { ReportDraft } from './draft.svelte.ts';

  let { draft, block, index }: { draft: ReportDraft; block: Block; index: number } = $props();

  const KINDS = { heading: 'Heading', text: 'Text', headline: 'Finding', chart: 'Chart', table: 'Table' };
  const { blocks } = $derived(draft.layout);
  const name = $derived(`${index + 1}. ${KINDS[block.type]}`);

  function swapWithNext(first: number): void {
    draft.edit({
      blocks: [...blocks.slice(0, first), blocks[first + 1], blocks[first], ...blocks.slice(first + 2)],
    });
  }

  function remove(): void {
    const [own, removed, place] = [draft, block, index];
    const putBack = (): void =>
      own.edit({
        blocks: [...own.layout.blocks.slice(0, place), removed, ...own.layout.blocks.slice(place)],
      });
    toast(`Removed part ${place + 1}.`, { label: 'Undo', run: putBack });
    own.edit({ blocks: blocks.filter((_, i) => i !== place) });
  }
</script>

<div class="block stack tight" role="group" aria-label={name}>
  <div class="row">
    <strong class="grow small">{name}</strong>
    <MoveButtons {index} count={blocks.length} {swapWithNext} />
    <Button variant="ghost" small icon={X} label="Remove" onclick={remove} />
  </div>
  {#if 'text' in block}
    {@const { type, text } = block}
    {@const write = (typed: string): void => draft.show(draft.withBlock(index, { type, text: typed }))}
    {#if type === 'heading'}
      <input aria-label="Heading" bind:value={() => text, write} onchange={() => draft.store()} />
    {:else}
      <textarea aria-label="Text" rows="4" bind:value={() => text, write} onchange={() => draft.store()}
      ></textarea>
    {/if}
  {:else}
    {@const analysis = project.analyses.find(({ id }) => id === block.analysis)}
    {@const result = analysis && draft.results.get(analysis.id)}
    {#if result && block.type !== 'headline'}
      <BlockPicks
        {block}
        report={result.report}
        onchange={(picks) => draft.edit(draft.withBlock(index, { ...block, picks }))}
      />
    {/if}
    <p class="muted small">From {analysis ? `“${analysis.name}”` : 'a deleted analysis'}</p>
  {/if}
</div>

<style>
  .block {
    padding-bottom: var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  .row {
    gap: 0;
  }
</style>
