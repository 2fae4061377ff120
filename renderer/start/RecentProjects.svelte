<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import { formatTime } from '../format.ts';
  import { host } from '../host/index.ts';
  import { openProject } from '../state/opening.ts';
  import { project } from '../state/project.svelte.ts';
  import type { Welcome } from '../state/types.ts';

  let { recent }: { recent: Welcome['recent'] } = $props();

  async function forget(token: string): Promise<void> {
    await host.call('recent.forget', { token });
    await project.start();
  }
</script>

<section class="stack tight">
  <h2>Recent projects</h2>
  <Card flush>
    {#each recent as { token, name, path, opened, missing } (path)}
      <div class="line">
        <div class="grow">
          <button type="button" class="link truncate" onclick={() => openProject(token)}>{name}</button>
          <p class="muted small truncate" title={path}>{path}</p>
        </div>
        {#if missing}<Badge tone="warning">Not found</Badge>{/if}
        <span class="muted small">{formatTime(opened)}</span>
        <Button
          variant="ghost"
          small
          icon={X}
          label="Remove {name} from this list"
          onclick={() => forget(token)}
        />
      </div>
    {:else}
      <p class="line muted">
        None yet. A project is one file that holds your data, analyses and published versions.
      </p>
    {/each}
  </Card>
</section>

<style>
  .line {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: 10px var(--space-4);
  }
  .line + .line {
    border-top: 1px solid var(--border);
  }
  button {
    display: block;
    max-width: 100%;
  }
</style>
