<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from '../components/types.ts';

  interface Props {
    label: string;
    /** An item without one is indented under the item before it. */
    icon?: Icon;
    current?: boolean;
    onclick: () => void;
    children?: Snippet;
  }

  let { label, icon: Glyph, current = false, onclick, children }: Props = $props();
</script>

<button
  type="button"
  class={{ nested: !Glyph }}
  aria-current={current ? 'page' : undefined}
  title={Glyph ? undefined : label}
  {onclick}
>
  {#if Glyph}<Glyph size={16} />{/if}
  <span class="grow truncate">{label}</span>
  {@render children?.()}
</button>

<style>
  button {
    display: flex;
    flex: none;
    align-items: center;
    gap: 10px;
    width: 100%;
    height: var(--control-height);
    padding: 0 10px;
    border: 0;
    border-radius: var(--radius);
    outline-offset: -2px;
    background: none;
    font-weight: 500;
    text-align: left;
    cursor: pointer;
  }
  .nested {
    height: 28px;
    padding-left: 36px;
    color: var(--text-muted);
    font-size: 12.5px;
    font-weight: 400;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
