<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const LEVELS = {
    info: { icon: Info, name: 'Note' },
    success: { icon: CircleCheck, name: 'Done' },
    warning: { icon: TriangleAlert, name: 'Warning' },
    failure: { icon: CircleAlert, name: 'Problem' },
  };

  interface Props {
    level?: keyof typeof LEVELS;
    title?: string;
    /** Text whose line breaks are kept. */
    message?: string;
    /** The populations, sexes and years that it concerns. */
    places?: string;
    /** Screen readers announce it as it appears. */
    alert?: boolean;
    actions?: Snippet;
    children?: Snippet;
  }

  let { level = 'info', title, message, places, alert = false, actions, children }: Props = $props();
  const { icon: Glyph, name } = $derived(LEVELS[level]);
</script>

<div class={['notice', level]} role={alert ? 'alert' : undefined}>
  <span class="icon" role="img" aria-label={name}><Glyph size={16} /></span>
  <div class="grow">
    {#if title}<strong>{title}</strong>{/if}
    {#if message}<p>{message}</p>{/if}
    {#if places}<p class="muted small">{places}</p>{/if}
    {@render children?.()}
  </div>
  {#if actions}<div class="actions row">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    --tone: var(--accent);
    display: flex;
    gap: 10px;
    padding: var(--space-2) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    overflow-wrap: anywhere;
  }
  .notice:not(.info) {
    border-color: color-mix(in srgb, var(--tone) 25%, transparent);
  }
  .success {
    --tone: var(--success);
    background: var(--success-soft);
  }
  .warning {
    --tone: var(--warning);
    background: var(--warning-soft);
  }
  .failure {
    --tone: var(--danger);
    background: var(--danger-soft);
  }
  .icon {
    display: flex;
    padding-top: 2px;
    color: var(--tone);
  }
  p {
    white-space: pre-line;
  }
  .actions {
    align-self: center;
    margin-block: -3px;
  }
</style>
