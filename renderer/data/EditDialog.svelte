<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import Notice from '../components/Notice.svelte';
  import { messageOf } from '../state/toasts.svelte.ts';

  interface Props {
    title: string;
    action: string;
    /** The other fields allow the change. */
    complete?: boolean;
    wide?: boolean;
    proposedReason?: string;
    /** Stores the change. Its error shows in the dialog. */
    store: (reason: string) => Promise<void>;
    onclose: () => void;
    children: Snippet;
  }

  let {
    title,
    action,
    complete = true,
    wide,
    proposedReason = '',
    store,
    onclose,
    children,
  }: Props = $props();
  let reason = $state(untrack(() => proposedReason));
  let error = $state<string>();
  let busy = $state(false);

  async function submit(): Promise<void> {
    const close = onclose;
    [busy, error] = [true, undefined];
    try {
      await store(reason);
      close();
    } catch (failure) {
      error = messageOf(failure);
    } finally {
      busy = false;
    }
  }
</script>

<Dialog {title} {wide} {onclose} onsubmit={submit}>
  {@render children()}
  <Field label="Reason" help="The change becomes a new revision, and the log keeps its reason.">
    {#snippet children(control)}<input {...control} maxlength="1000" bind:value={reason} />{/snippet}
  </Field>
  {#if error}<Notice level="failure" alert message={error} />{/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={busy || !complete || reason.trim() === ''}>
      {action}
    </Button>
  {/snippet}
</Dialog>
