<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { DropdownMenu } from 'bits-ui';
  import Button from './Button.svelte';
  import type { Icon, MenuItem } from './types.ts';

  interface Props {
    label: string;
    items: MenuItem[];
    icon?: Icon;
    small?: boolean;
  }

  let { label, items, icon = Ellipsis, small = false }: Props = $props();
  let trigger = $state<HTMLElement | null>(null);
  let chosen: MenuItem | undefined;

  // The item acts once the focus is back on the button, so that a dialog it opens returns there.
  function finish(event: Event): void {
    if (!chosen) return;
    const { onselect } = chosen;
    chosen = undefined;
    event.preventDefault();
    trigger?.focus();
    onselect();
  }
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger bind:ref={trigger}>
    {#snippet child({ props })}
      <Button {...props} variant="ghost" {icon} {label} {small} />
    {/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Content
    class="menu"
    align="end"
    strategy="fixed"
    sideOffset={4}
    preventScroll={false}
    onCloseAutoFocus={finish}
  >
    {#each items as item (item.label)}
      <DropdownMenu.Item
        class={{ danger: item.danger }}
        disabled={item.disabled}
        onSelect={() => (chosen = item)}
      >
        {#if item.icon}<item.icon size={15} />{/if}
        {item.label}
      </DropdownMenu.Item>
    {/each}
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  :global {
    .menu {
      z-index: 20;
      min-width: 190px;
      padding: var(--space-1);
      border-radius: var(--radius);
      outline: none;
      background: var(--surface);
      box-shadow: var(--shadow-raised);
    }
    .menu [role='menuitem'] {
      display: flex;
      align-items: center;
      gap: var(--space-2);
      padding: 6px var(--space-2);
      border-radius: 4px;
      outline-offset: -2px;
      cursor: pointer;
    }
    .menu [data-highlighted] {
      background: var(--hover);
    }
    .menu [data-disabled] {
      opacity: 0.5;
      pointer-events: none;
    }
    .menu .danger {
      color: var(--danger);
    }
  }
</style>
