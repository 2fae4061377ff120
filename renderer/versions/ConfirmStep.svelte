<script lang="ts">
  import { quoted } from '../../core/basics/text.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import { toast } from '../state/toasts.svelte.ts';
  import type { VersionSummary } from '../state/types.ts';

  interface Props {
    step: 'release' | 'restore';
    version: VersionSummary;
    onclose: () => void;
  }

  let { step, version, onclose }: Props = $props();

  const action = $derived(step === 'release' ? 'Release' : 'Restore');

  async function confirm(): Promise<void> {
    const [isRelease, { id, name }] = [step === 'release', version];
    onclose();
    const outcome = await host.call(isRelease ? 'version.release' : 'version.restore', { id });
    await (!isRelease && project.version ? project.browse(undefined) : project.reload());
    toast(
      isRelease
        ? `Released ${quoted(name)}.`
        : `Restored ${quoted(name)} as the version ${quoted(outcome.name)}.`,
    );
  }
</script>

<Dialog title="{action} “{version.name}”" {onclose} onsubmit={confirm}>
  {#if step === 'release'}
    <p>A released version is frozen: its name and note can no longer be changed. This cannot be undone.</p>
  {:else}
    <p>
      Its data, results and reports become your current work, and are saved as a new version. No version is
      changed or removed.
      {#if project.unversionedChanges}Your changes since the newest version are first saved as a version of
        their own.{/if}
    </p>
  {/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">{action}</Button>
  {/snippet}
</Dialog>
