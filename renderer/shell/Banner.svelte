<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { formatTime } from '../format.ts';
  import { copyProject, reopenProject } from '../state/opening.ts';
  import { project } from '../state/project.svelte.ts';
  import { showError, toast } from '../state/toasts.svelte.ts';

  const { version } = $derived(project);
  const heldBy = $derived(project.info?.heldBy);
  const recovered = $derived(project.info?.recovered);
  let asking = $state(false);

  async function tryAgain(): Promise<void> {
    await reopenProject(false);
    if (heldBy) toast(`${heldBy.author} still has the project open.`, undefined, 'info');
  }
</script>

{#if project.readOnly}
  <div role="status">
    <Lock size={15} />
    {#if version}
      <p class="grow truncate">
        You are browsing the version <strong>{version.name}</strong> of {formatTime(version.created)}. It
        cannot be changed.
      </p>
      <Button small onclick={() => project.browse(undefined)}>Back to current work</Button>
    {:else if heldBy}
      <p class="grow">
        <strong>Read-only.</strong>
        {heldBy.author} has had this project open on {heldBy.computer} since {formatTime(heldBy.since)}.
      </p>
      <Button small onclick={() => tryAgain().catch(showError)}>Try again</Button>
      <Button small onclick={() => (asking = true)}>Open for changes…</Button>
    {:else if recovered}
      <p class="grow">
        <strong>Read-only.</strong> A crash left a change unfinished, and you see the project as it was before.
        Save a copy here: one made by hand would be damaged.
      </p>
    {:else}
      <p class="grow"><strong>Read-only.</strong> You can view and export. To make changes, save a copy.</p>
    {/if}
    {#if !version}<Button small onclick={() => copyProject().catch(showError)}>Save a copy…</Button>{/if}
  </div>
{/if}
{#if asking && heldBy}
  <Dialog title="Open for changes" onclose={() => (asking = false)}>
    <p>
      If two computers change a project on a network share at once, it can be damaged. Go on only if you know
      that {heldBy.author} has closed it, or that Halecast on {heldBy.computer} has crashed.
    </p>
    {#snippet footer()}
      <Button variant="primary" onclick={() => (asking = false)}>Stay read-only</Button>
      <Button
        onclick={() =>
          reopenProject(true)
            .catch(showError)
            .finally(() => (asking = false))}
      >
        Open for changes
      </Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 38px;
    padding-inline: var(--space-5);
    border-bottom: 1px solid var(--border);
    background: var(--accent-soft);
  }
</style>
