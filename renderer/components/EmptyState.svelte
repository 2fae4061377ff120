<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './types.ts';

  interface Props {
    icon: Icon;
    title: string;
    text: string;
    /** The buttons that lead on. */
    children?: Snippet;
  }

  let { icon: Glyph, title, text, children }: Props = $props();
</script>

<div class="empty">
  <span class="icon"><Glyph size={24} /></span>
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    padding: 64px var(--space-5);
    text-align: center;
  }
  .icon {
    display: flex;
    margin-bottom: var(--space-2);
    padding: 14px;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  p {
    max-width: 440px;
  }
  .row {
    margin-top: var(--space-3);
  }
</style>
