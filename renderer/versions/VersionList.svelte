<script lang="ts">
  import BadgeCheck from '@lucide/svelte/icons/badge-check';
  import GitCompare from '@lucide/svelte/icons/git-compare';
  import Lock from '@lucide/svelte/icons/lock';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import TextCursorInput from '@lucide/svelte/icons/text-cursor-input';
  import type { Verification } from '../../project/operations/versions.ts';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Menu from '../components/Menu.svelte';
  import type { MenuItem } from '../components/types.ts';
  import { formatTime } from '../format.ts';
  import { project } from '../state/project.svelte.ts';
  import { runBusy } from '../state/task.svelte.ts';
  import type { VersionSummary } from '../state/types.ts';
  import ConfirmStep from './ConfirmStep.svelte';
  import { CURRENT_WORK } from './sides.ts';
  import VerifyDialog from './VerifyDialog.svelte';
  import VersionDialog from './VersionDialog.svelte';

  let { oncompare }: { oncompare: (version: number) => void } = $props();

  let open = $state.raw<{ step: 'edit' | 'release' | 'restore'; version: VersionSummary }>();
  let verified = $state.raw<{ name: string; results: Verification[] }>();

  async function verify(version: number, name: string): Promise<void> {
    verified = { name, results: await runBusy('Recomputing the results', 'version.verify', { version }) };
  }

  function itemsFor(version: VersionSummary): MenuItem[] {
    const isLocked = Boolean(project.info?.readOnly);
    const isFrozen = isLocked || version.released !== null;
    return [
      { label: 'Compare with current work', icon: GitCompare, onselect: () => oncompare(version.id) },
      { label: 'Verify', icon: BadgeCheck, onselect: () => verify(version.id, version.name) },
      {
        label: 'Edit name and note…',
        icon: TextCursorInput,
        disabled: isFrozen,
        onselect: () => (open = { step: 'edit', version }),
      },
      {
        label: 'Mark as released…',
        icon: Lock,
        disabled: isFrozen,
        onselect: () => (open = { step: 'release', version }),
      },
      {
        label: 'Restore…',
        icon: RotateCcw,
        disabled: isLocked,
        onselect: () => (open = { step: 'restore', version }),
      },
    ];
  }
</script>

<Card flush>
  <table class="plain" aria-label="Versions">
    <thead>
      <tr>
        <th>Name and note</th>
        <th>Saved</th>
        <th>Author</th>
        <th>Status</th>
        <th><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <tr>
        <td class="name" colspan="3">
          <strong>Current work</strong>
          <p class="muted small">
            {project.unversionedChanges
              ? 'Has changes that are in no version yet.'
              : 'The same as the newest version.'}
          </p>
        </td>
        <td>
          {#if project.unversionedChanges}<Badge tone="warning">Changed</Badge>{/if}
        </td>
        <td class="actions">
          <Button small onclick={() => verify(CURRENT_WORK, 'Current work')}>Verify</Button>
        </td>
      </tr>
      {#each project.versions as version (version.id)}
        <tr>
          <td class="name">
            <strong>{version.name}</strong>
            <p class="muted small">{version.note}</p>
          </td>
          <td class="time muted">{formatTime(version.created)}</td>
          <td>{version.author}</td>
          <td>
            {#if version.released}
              <span title="Released {formatTime(version.released)}">
                <Badge tone="success"><Lock size={12} /> Released</Badge>
              </span>
            {:else}
              <Badge>Draft</Badge>
            {/if}
          </td>
          <td class="actions">
            <div class="row">
              <Button small aria-label="Browse {version.name}" onclick={() => project.browse(version)}>
                Browse
              </Button>
              <Menu label="Actions for {version.name}" items={itemsFor(version)} />
            </div>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Card>
{#if open?.step === 'edit'}
  <VersionDialog version={open.version} onclose={() => (open = undefined)} />
{:else if open}
  <ConfirmStep step={open.step} version={open.version} onclose={() => (open = undefined)} />
{/if}
{#if verified}<VerifyDialog {...verified} onclose={() => (verified = undefined)} />{/if}

<style>
  .name {
    width: 45%;
    overflow-wrap: anywhere;
  }
  .name p {
    white-space: pre-line;
  }
  .time {
    white-space: nowrap;
  }
  .actions {
    width: 1%;
  }
  .row {
    flex-wrap: nowrap;
  }
</style>
