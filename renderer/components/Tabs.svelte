<script lang="ts" generics="Value extends string">
  import { Tabs } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import type { Choice } from './types.ts';

  interface Props {
    label: string;
    tabs: readonly (Choice<Value> & { count?: number })[];
    value: Value;
    /** Sits at the right of the tabs. */
    aside?: Snippet;
    /** The tabs stay in view while the page scrolls. */
    sticky?: boolean;
    /** The content of the chosen tab. */
    children: Snippet;
  }

  let { label, tabs, value = $bindable(), aside, sticky = false, children }: Props = $props();
</script>

<Tabs.Root class="stack" bind:value={() => value, (chosen) => (value = chosen as Value)}>
  <div class={['bar', { sticky }]}>
    <Tabs.List aria-label={label}>
      {#each tabs as tab (tab.value)}
        <Tabs.Trigger value={tab.value} disabled={tab.disabled}>
          {tab.label}
          {#if tab.count}<span class="count">{tab.count.toLocaleString()}</span>{/if}
        </Tabs.Trigger>
      {/each}
    </Tabs.List>
    {@render aside?.()}
  </div>
  {#each tabs as tab (tab.value)}
    <Tabs.Content value={tab.value} tabindex={-1}>
      {#if tab.value === value}<div class="stack">{@render children()}</div>{/if}
    </Tabs.Content>
  {/each}
</Tabs.Root>

<style>
  .bar {
    display: flex;
    flex-wrap: wrap-reverse;
    align-items: center;
    justify-content: space-between;
    column-gap: var(--space-5);
    border-bottom: 1px solid var(--border);
  }
  .bar :global([role='tablist']) {
    display: flex;
    gap: 20px;
  }
  .bar :global([role='tab']) {
    height: 40px;
    margin-bottom: -1px;
    padding: 0;
    border: 0;
    border-bottom: 2px solid transparent;
    background: none;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  .bar :global([aria-selected='true']) {
    border-color: var(--accent);
    color: var(--text);
  }
  .sticky {
    position: sticky;
    top: 0;
    z-index: 2;
    background: var(--background);
  }
  .count {
    margin-left: 2px;
    padding: 1px 6px;
    border-radius: 999px;
    background: var(--hover);
    font-size: var(--text-small);
  }
</style>
