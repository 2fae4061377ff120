<script lang="ts">
  import Flag from '@lucide/svelte/icons/flag';
  import Merge from '@lucide/svelte/icons/merge';
  import TextCursorInput from '@lucide/svelte/icons/text-cursor-input';
  import Trash from '@lucide/svelte/icons/trash';
  import Upload from '@lucide/svelte/icons/upload';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Menu from '../components/Menu.svelte';
  import NameDialog from '../components/NameDialog.svelte';
  import { remove, rename } from '../state/changes.ts';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { showError } from '../state/toasts.svelte.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import BreakDialog from './BreakDialog.svelte';
  import MergeDialog from './MergeDialog.svelte';

  let { dataset, small = false }: { dataset: DatasetSummary; small?: boolean } = $props();
  let dialog = $state<'rename' | 'merge' | 'break' | 'delete'>();
  const disabled = $derived(project.readOnly);
  const onclose = (): void => (dialog = undefined);
  const users = $derived(
    project.analyses.filter(({ specification }) => Object.values(specification.data).includes(dataset.id)),
  );

  function removeNow(): void {
    onclose();
    remove(dataset).catch(showError);
  }
</script>

<Menu
  label="Actions for {dataset.name}"
  {small}
  items={[
    {
      label: 'Update from new files…',
      icon: Upload,
      disabled,
      onselect: () => go({ screen: 'import', datasetId: dataset.id }),
    },
    {
      label: 'Mark a break…',
      icon: Flag,
      disabled: disabled || dataset.coverage.years.length < 2,
      onselect: () => (dialog = 'break'),
    },
    { label: 'Merge populations…', icon: Merge, disabled, onselect: () => (dialog = 'merge') },
    { label: 'Rename…', icon: TextCursorInput, disabled, onselect: () => (dialog = 'rename') },
    {
      label: 'Delete',
      icon: Trash,
      danger: true,
      disabled,
      onselect: () => (users.length > 0 ? (dialog = 'delete') : removeNow()),
    },
  ]}
/>
{#if dialog === 'rename'}
  <NameDialog
    title="Rename dataset"
    action="Rename"
    name={dataset.name}
    onsubmit={(name) => rename(dataset, name)}
    {onclose}
  />
{:else if dialog === 'merge'}
  <MergeDialog {dataset} {onclose} />
{:else if dialog === 'break'}
  <BreakDialog {dataset} {onclose} />
{:else if dialog === 'delete'}
  <Dialog title="Delete “{dataset.name}”" {onclose} onsubmit={removeNow}>
    <p>
      {users.length === 1
        ? 'This analysis uses it. It keeps its result, but cannot be run again without these data.'
        : 'These analyses use it. They keep their results, but cannot be run again without these data.'}
    </p>
    <ul>
      {#each users as { id, name } (id)}<li>{name}</li>{/each}
    </ul>
    {#snippet footer()}
      <Button onclick={onclose}>Cancel</Button>
      <Button type="submit" variant="danger">Delete</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  p,
  ul {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
