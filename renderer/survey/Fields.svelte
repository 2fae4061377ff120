<script lang="ts">
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();
</script>

<div>{@render children()}</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
    gap: var(--space-4);
  }
  div :global(:is(select, input[type='text'])) {
    width: 100%;
    min-width: 0;
    text-overflow: ellipsis;
  }
</style>
