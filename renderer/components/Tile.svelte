<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    text: string;
    selected?: boolean;
    /** Without it the tile only informs. */
    onclick?: () => void;
    /** Sits at the bottom. */
    children?: Snippet;
  }

  let { title, text, selected = false, onclick, children }: Props = $props();
  const id = $props.id();
</script>

<div class={['tile', { selected, inactive: !onclick }]}>
  <h3>
    {#if onclick}
      <button type="button" aria-describedby={id} {onclick}>{title}</button>
    {:else}
      {title}
    {/if}
  </h3>
  <p {id} class="muted small grow">{text}</p>
  {@render children?.()}
</div>

<style>
  .tile {
    position: relative;
    display: flex;
    flex-direction: column;
    align-items: flex-start;
    gap: 6px;
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .selected,
  .tile:has(h3 button:hover) {
    border-color: var(--accent);
  }
  .inactive {
    border-color: color-mix(in srgb, var(--border-strong) 60%, transparent);
    border-style: dashed;
    background: none;
    box-shadow: none;
    color: var(--text-muted);
  }
  button {
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    text-align: left;
    cursor: pointer;
  }
  button::after {
    position: absolute;
    inset: -1px;
    border-radius: var(--radius-large);
    content: '';
  }
  button:focus-visible::after {
    outline: 2px solid var(--accent);
  }
</style>
