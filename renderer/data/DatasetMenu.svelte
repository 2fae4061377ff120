<script lang="ts">
  import Merge from '@lucide/svelte/icons/merge';
  import TextCursorInput from '@lucide/svelte/icons/text-cursor-input';
  import Trash from '@lucide/svelte/icons/trash';
  import Upload from '@lucide/svelte/icons/upload';
  import Menu from '../components/Menu.svelte';
  import NameDialog from '../components/NameDialog.svelte';
  import { remove, rename } from '../state/changes.ts';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { showError } from '../state/toasts.svelte.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import MergeDialog from './MergeDialog.svelte';

  let { dataset, small = false }: { dataset: DatasetSummary; small?: boolean } = $props();
  let dialog = $state<'rename' | 'merge'>();
  const disabled = $derived(project.readOnly);
  const onclose = (): void => (dialog = undefined);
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
    { label: 'Merge populations…', icon: Merge, disabled, onselect: () => (dialog = 'merge') },
    { label: 'Rename…', icon: TextCursorInput, disabled, onselect: () => (dialog = 'rename') },
    {
      label: 'Delete',
      icon: Trash,
      danger: true,
      disabled,
      onselect: () => remove(dataset).catch(showError),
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
{/if}
