<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import { project } from '../state/project.svelte.ts';
  import { messageOf } from '../state/toasts.svelte.ts';
  import { openReport } from './actions.ts';

  interface Props {
    title: string;
    action: string;
    /** The fields allow it to be saved. */
    complete: boolean;
    /** Stores the report, which then opens. Its error shows in the dialog. */
    save: () => Promise<{ id: number }>;
    onclose: () => void;
    children: Snippet;
  }

  let { title, action, complete, save, onclose, children }: Props = $props();
  let failure = $state<string>();
  let isBusy = $state(false);

  async function submit(): Promise<void> {
    isBusy = true;
    try {
      const { id } = await save();
      await project.reload();
      onclose();
      openReport(id);
    } catch (error) {
      [failure, isBusy] = [messageOf(error), false];
    }
  }
</script>

<Dialog {title} {onclose} onsubmit={submit}>
  {@render children()}
  {#if failure}<Notice level="failure" alert message={failure} />{/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={isBusy || !complete}>{action}</Button>
  {/snippet}
</Dialog>
