<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import Button from '../components/Button.svelte';
  import { formatTime } from '../format.ts';
  import { project } from '../state/project.svelte.ts';

  const { version } = $derived(project);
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
    {:else}
      <p>
        <strong>Read-only.</strong> You can view and export. To make changes, copy the file to a folder that you
        can write to.
      </p>
    {/if}
  </div>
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
