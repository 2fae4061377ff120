<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onMount, type Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    wide?: boolean;
    /** Its top keeps still, for content whose height changes with a choice. */
    steady?: boolean;
    onclose: () => void;
    /** Called by Enter, and by a button of type "submit". */
    onsubmit?: () => void;
    footer?: Snippet;
    children: Snippet;
  }

  let { title, wide = false, steady = false, onclose, onsubmit, footer, children }: Props = $props();
  const id = $props.id();
  let dialog: HTMLDialogElement;

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      if (opener instanceof HTMLElement) queueMicrotask(() => opener.focus());
    };
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<dialog class={{ wide, steady }} aria-labelledby={id} bind:this={dialog} {onclose}>
  <form onsubmit={submit}>
    <h2 {id}>{title}</h2>
    <div class="body stack">{@render children()}</div>
    {#if footer}<div class="footer row">{@render footer()}</div>{/if}
    <div class="close"><Button variant="ghost" small icon={X} label="Close" onclick={() => onclose()} /></div>
  </form>
</dialog>

<style>
  dialog {
    width: 480px;
    padding: 0;
    border: 0;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    color: inherit;
    text-align: left;
    white-space: normal;
  }
  .wide {
    width: 820px;
  }
  .steady {
    margin-top: 80px;
  }
  .steady form {
    max-height: calc(100vh - 112px);
  }
  dialog::backdrop {
    background: rgb(10 16 20 / 50%);
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 64px);
  }
  h2 {
    padding: 20px 56px var(--space-3) var(--space-5);
  }
  .body {
    padding: var(--space-1) var(--space-5) var(--space-5);
    overflow-y: auto;
  }
  .footer {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--border);
  }
  .close {
    position: absolute;
    top: var(--space-4);
    right: var(--space-4);
  }
</style>
