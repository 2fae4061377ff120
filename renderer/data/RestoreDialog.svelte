<script lang="ts">
  import { onMount } from 'svelte';
  import type { Consequences as Outcome } from '../../project/jobs/consequences.ts';
  import type { Revision } from '../../project/store/datasets.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import Progress from '../components/Progress.svelte';
  import { offerUndo } from '../state/changes.ts';
  import { Task } from '../state/task.svelte.ts';
  import { messageOf } from '../state/toasts.svelte.ts';
  import { needsConsent } from './consent.ts';
  import Consequences from './Consequences.svelte';

  let { revision, onclose }: { revision: Revision; onclose: () => void } = $props();
  let consequences = $state.raw<Outcome>();
  let agreed = $state(false);
  let error = $state<string>();
  const task = new Task();

  async function restore(preview: boolean): Promise<void> {
    const { id, revisionId, revision: number } = revision;
    try {
      const { change, ...outcome } = await task.run('dataset.restore', { id, revisionId, preview });
      consequences = outcome;
      if (change === undefined) return;
      onclose();
      await offerUndo(`Revision ${number} is current again.`, { change });
    } catch (failure) {
      error = messageOf(failure);
    }
  }

  onMount(() => {
    void restore(true);
    return () => task.cancel();
  });
</script>

<Dialog title="Make revision {revision.revision} current" wide {onclose} onsubmit={() => restore(false)}>
  <p>
    Every revision stays in the project, so you can come back. Results on other revisions become out of date.
  </p>
  {#if error}
    <Notice level="failure" alert message={error} />
  {:else if consequences}
    <Consequences {consequences} bind:agreed />
  {:else}
    <Progress label="Comparing the revisions" />
  {/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button
      type="submit"
      variant="primary"
      disabled={!consequences || task.running || (needsConsent(consequences) && !agreed)}
    >
      Make current
    </Button>
  {/snippet}
</Dialog>
