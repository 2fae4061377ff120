<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { onMount, tick } from 'svelte';
  import type { Block } from '../../core/publishing/layout.ts';
  import Button from '../components/Button.svelte';
  import Checkbox from '../components/Checkbox.svelte';
  import Menu from '../components/Menu.svelte';
  import MoveButtons from '../components/MoveButtons.svelte';
  import { project } from '../state/project.svelte.ts';
  import { toast } from '../state/toasts.svelte.ts';
  import BlockOptions from './BlockOptions.svelte';
  import BlockPreview from './BlockPreview.svelte';
  import { KINDS, type Addition } from './blocks.ts';
  import type { ReportDraft } from './draft.svelte.ts';
  import Passage from './passage/Passage.svelte';
  import type { Previews } from './previews.svelte.ts';

  interface Props {
    draft: ReportDraft;
    previews: Previews;
    block: Block;
    index: number;
    additions: Addition[];
  }

  let { draft, previews, block, index, additions }: Props = $props();
  let element: HTMLElement;
  let isOpen = $state(false);

  const { blocks } = $derived(draft.layout);
  const name = $derived(`${index + 1}. ${KINDS[block.type]}`);
  const analysis = $derived(project.analyses.find(({ id }) => 'analysis' in block && id === block.analysis));
  const number = $derived(blocks.slice(0, index + 1).filter(({ type }) => type === block.type).length);

  onMount(() => {
    if (draft.newest !== draft.keyOf(block)) return;
    element.scrollIntoView({ block: 'nearest' });
    if (block.type === 'heading') element.querySelector<HTMLElement>('.heading')?.focus();
  });

  async function swapWithNext(first: number): Promise<void> {
    const button = document.activeElement;
    draft.edit({
      blocks: [...blocks.slice(0, first), blocks[first + 1], blocks[first], ...blocks.slice(first + 2)],
    });
    await tick();
    (button instanceof HTMLButtonElement && !button.disabled ? button : element).focus();
  }

  function remove(): void {
    const [own, removed, place] = [draft, block, index];
    const neighbour = element.nextElementSibling ?? element.previousElementSibling;
    if (neighbour instanceof HTMLElement) neighbour.focus();
    toast(`Removed part ${place + 1}.`, { label: 'Undo', run: () => own.insert(place, [removed]) });
    own.edit({ blocks: blocks.filter((_, i) => i !== place) });
  }
</script>

<div class="block stack tight" role="group" aria-label={name} tabindex="-1" bind:this={element}>
  <div class="bar row">
    <p class="grow muted small truncate">
      {name}{#if 'analysis' in block}, from {analysis ? `“${analysis.name}”` : 'a deleted analysis'}{/if}
    </p>
    {#if analysis}
      <Button variant="ghost" small icon={Pencil} aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
        Edit
      </Button>
    {/if}
    <MoveButtons {index} count={blocks.length} {swapWithNext} />
    <Menu
      small
      icon={Plus}
      label="Add after part {index + 1}"
      items={additions.map(({ label, disabled, add }) => ({
        label,
        disabled,
        icon: Plus,
        onselect: () => add(index + 1),
      }))}
    />
    <Button variant="ghost" small icon={X} label="Remove" onclick={remove} />
  </div>
  {#if block.type === 'heading'}
    {@const own = block}
    <div class="row">
      <input
        class={['heading', 'grow', { lower: own.level === 2 }]}
        aria-label="Heading"
        bind:value={() => own.text, (text) => draft.show(draft.withBlock(index, { ...own, text }))}
        onchange={() => draft.store()}
      />
      <Checkbox
        label="Subheading"
        checked={own.level === 2}
        onchange={(on) => draft.edit(draft.withBlock(index, { ...own, level: on ? 2 : undefined }))}
      />
    </div>
  {:else if block.type === 'text' || block.type === 'passage'}
    <Passage {draft} {previews} {block} {index} />
  {:else}
    {@const preview = previews.ofBlock(block)}
    {#if isOpen && analysis}
      <BlockOptions
        {block}
        {analysis}
        {preview}
        onchange={(next) => draft.edit(draft.withBlock(index, next))}
      />
    {/if}
    <BlockPreview {preview} label="{block.type === 'chart' ? 'Figure' : 'Table'} {number}" />
  {/if}
</div>

<style>
  .block {
    padding: var(--space-2) var(--space-4) var(--space-4);
    border-bottom: 1px solid var(--border);
    outline-offset: -2px;
  }
  .bar {
    flex-wrap: nowrap;
    gap: 0;
  }
  .heading {
    font-size: 17px;
    font-weight: 600;
  }
  .heading.lower {
    font-size: var(--text-body);
  }
</style>
