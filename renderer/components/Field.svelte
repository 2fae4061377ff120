<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ControlAttributes } from './types.ts';

  interface Props {
    label: string;
    help?: string;
    error?: string;
    /** The field holds several controls, each with a name of its own. */
    group?: boolean;
    /** Label and help stand to the left, as one row of a long form. */
    beside?: boolean;
    children: Snippet<[ControlAttributes]>;
  }

  let { label, help, error, group = false, beside = false, children }: Props = $props();
  const id = $props.id();
  const describedBy = $derived([error && `${id}-error`, help && `${id}-help`].filter(Boolean).join(' '));
</script>

<div
  class={['field', { beside }]}
  role={group ? 'group' : undefined}
  aria-labelledby={group ? `${id}-label` : undefined}
  aria-describedby={group ? describedBy : undefined}
>
  <svelte:element this={group ? 'span' : 'label'} class="label" id="{id}-label" for={group ? undefined : id}>
    {label}
  </svelte:element>
  <div class="control">
    {@render children({ id, 'aria-describedby': describedBy, 'aria-invalid': Boolean(error) })}
    {#if error}<p id="{id}-error" class="error small" role="alert">{error}</p>{/if}
  </div>
  {#if help}<p id="{id}-help" class="muted small">{help}</p>{/if}
</div>

<style>
  .field,
  .control {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }
  .label {
    font-weight: 500;
  }
  .error {
    color: var(--danger);
    font-weight: 500;
    white-space: pre-line;
  }
  .beside {
    display: grid;
    grid-template: auto 1fr / minmax(0, 2fr) minmax(0, 3fr);
    gap: 2px var(--space-6);
    padding-block: var(--space-3);
  }
  .beside:not(:first-child) {
    border-top: 1px solid var(--border);
  }
  .beside > .control {
    grid-area: 1 / 2 / span 2;
    gap: var(--space-2);
    padding-top: 2px;
  }
</style>
