<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    description?: string;
    /** The content runs to the card's edges, as a table should. */
    flush?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, description, flush = false, actions, children }: Props = $props();
</script>

<section>
  {#if title}
    <header>
      <div class="grow">
        <h2>{title}</h2>
        {#if description}<p class="muted small">{description}</p>{/if}
      </div>
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </header>
  {/if}
  <div class={['body', 'stack', { flush }]}>{@render children()}</div>
</section>

<style>
  section {
    min-width: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  header {
    display: flex;
    align-items: flex-start;
    gap: var(--space-4);
    padding: var(--space-3) var(--space-4) var(--space-2);
  }
  h2 {
    padding-block: 3px;
  }
  .body {
    padding: var(--space-4);
  }
  header + .body {
    padding-top: 0;
  }
  .flush {
    gap: 0;
    padding: 0;
  }
</style>
