<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './types.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
    small?: boolean;
    icon?: Icon;
    /** Names a button that shows only its icon. */
    label?: string;
  }

  let { variant = 'secondary', small = false, icon: Glyph, label, children, ...rest }: Props = $props();
</script>

<button
  type="button"
  aria-label={label}
  title={label}
  {...rest}
  class={[variant, { small, square: !children }]}
>
  {#if Glyph}<Glyph size={small ? 14 : 16} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: var(--control-height);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--height);
    padding: 0 var(--space-3);
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  .small {
    --height: 26px;
    padding: 0 var(--space-2);
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .secondary,
  .danger {
    border-color: color-mix(in srgb, var(--border-strong) 45%, var(--border));
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .danger {
    color: var(--danger);
  }
  .ghost {
    color: var(--text-muted);
  }
  button:hover:enabled {
    background: var(--hover);
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
  }
  button.primary:hover:enabled {
    background: var(--accent-hover);
  }
  button:disabled {
    opacity: 0.5;
    cursor: default;
  }
</style>
