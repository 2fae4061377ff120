<script lang="ts">
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import Field from './Field.svelte';
  import { messageOf } from '../state/toasts.svelte.ts';

  interface Props {
    title: string;
    action: string;
    name?: string;
    help?: string;
    /** The dialog closes when this succeeds, and shows its error when it fails. */
    onsubmit: (name: string) => unknown;
    onclose: () => void;
  }

  let { title, action, name = '', help, onsubmit, onclose }: Props = $props();
  let error = $state<string>();
  let busy = $state(false);

  async function submit(): Promise<void> {
    busy = true;
    try {
      await onsubmit(name.trim());
      onclose();
    } catch (failure) {
      error = messageOf(failure);
    } finally {
      busy = false;
    }
  }
</script>

<Dialog {title} {onclose} onsubmit={submit}>
  <Field label="Name" {help} {error}>
    {#snippet children(control)}
      <input {...control} bind:value={name} onfocus={(event) => event.currentTarget.select()} />
    {/snippet}
  </Field>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={busy || name.trim() === ''}>{action}</Button>
  {/snippet}
</Dialog>
