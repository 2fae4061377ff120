<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import { onMount, type Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    subtitle?: string;
    back?: { label: string; onclick: () => void };
    badges?: Snippet;
    actions?: Snippet;
    /** Stays in view at the bottom. */
    footer?: Snippet;
    children: Snippet;
  }

  let { title, subtitle, back, badges, actions, footer, children }: Props = $props();
  let heading: HTMLElement;

  // The control that led here is gone, so the keyboard and screen readers start again from the title.
  onMount(() => heading.focus());
</script>

<div class="page">
  <header>
    {#if back}<Button variant="ghost" icon={ChevronLeft} {...back} />{/if}
    <div class="grow">
      <div class="title">
        <h1 class="truncate" tabindex="-1" {title} bind:this={heading}>{title}</h1>
        {@render badges?.()}
      </div>
      {#if subtitle}<p class="muted small truncate" title={subtitle}>{subtitle}</p>{/if}
    </div>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </header>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must be within the keyboard's reach) -->
  <div class="scroller" role="group" aria-label={title} tabindex="0">
    <div class="content stack">{@render children()}</div>
  </div>
  {#if footer}<footer class="row">{@render footer()}</footer>{/if}
</div>

<style>
  .page {
    --gutter: max(var(--space-5), (100% - 1280px) / 2);
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  header {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 64px;
    padding: var(--space-2) var(--gutter);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  .title {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  .scroller {
    position: relative;
    flex: 1;
    min-height: 0;
    padding-inline: var(--gutter);
    overflow: auto;
    scroll-padding-block: 56px var(--space-4);
    outline-offset: -2px;
  }
  .content {
    padding-block: var(--space-4) var(--space-5);
  }
  footer {
    padding: var(--space-3) var(--gutter);
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
</style>
