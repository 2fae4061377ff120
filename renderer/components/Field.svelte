<script lang="ts" module>
  /** To be spread on the input, which ties it to its label, help and error. */
  export interface ControlAttributes {
    id: string;
    'aria-describedby': string;
    'aria-invalid': boolean;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    help?: string;
    error?: string;
    /** The field holds several controls, each with a name of its own. */
    group?: boolean;
    children: Snippet<[ControlAttributes]>;
  }

  let { label, help, error, group = false, children }: Props = $props();
  const id = $props.id();
</script>

<div
  class="field"
  role={group ? 'group' : undefined}
  aria-labelledby={group ? `${id}-label` : undefined}
  aria-describedby={group ? `${id}-help` : undefined}
>
  <svelte:element this={group ? 'span' : 'label'} class="label" id="{id}-label" for={group ? undefined : id}>
    {label}
  </svelte:element>
  {@render children({ id, 'aria-describedby': `${id}-help`, 'aria-invalid': Boolean(error) })}
  <div id="{id}-help" class="notes small">
    {#if error}<p class="error" role="alert">{error}</p>{/if}
    {#if help}<p class="muted">{help}</p>{/if}
  </div>
</div>

<style>
  .field {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }
  .label {
    font-weight: 500;
  }
  .notes:not(:has(p)) {
    display: none;
  }
  .error {
    color: var(--danger);
    font-weight: 500;
  }
</style>
