<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { navigation } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { startImport } from './commands.ts';

  /** How many nested elements the drag is inside. */
  let depth = $state(0);
  const importing = $derived(navigation.route.screen === 'import');

  function hasFiles(event: DragEvent): boolean {
    return event.dataTransfer?.types.includes('Files') ?? false;
  }

  function drop(event: DragEvent): void {
    depth = 0;
    if (!hasFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    if (!importing) startImport([...(event.dataTransfer?.files ?? [])]);
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  ondrop={drop}
/>

{#if depth > 0 && project.info && !project.readOnly && !importing}
  <div aria-hidden="true"><Upload size={32} />Drop to import</div>
{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-3);
    z-index: 40;
    display: grid;
    place-content: center;
    justify-items: center;
    gap: var(--space-2);
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    color: var(--accent);
    font-size: var(--text-title);
    font-weight: 600;
    pointer-events: none;
  }
</style>
