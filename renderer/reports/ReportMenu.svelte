<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import TextCursorInput from '@lucide/svelte/icons/text-cursor-input';
  import Trash from '@lucide/svelte/icons/trash';
  import type { SavedReport } from '../../project/store/reports.ts';
  import Menu from '../components/Menu.svelte';
  import NameDialog from '../components/NameDialog.svelte';
  import { host } from '../host/index.ts';
  import { remove, rename } from '../state/changes.ts';
  import { project } from '../state/project.svelte.ts';

  let { report }: { report: SavedReport } = $props();
  let isRenaming = $state(false);
  const disabled = $derived(project.readOnly);

  async function duplicate(): Promise<void> {
    await host.call('report.save', { name: report.name, layout: report.layout });
    await project.reload();
  }
</script>

<Menu
  label="Actions for {report.name}"
  items={[
    { label: 'Duplicate', icon: Copy, disabled, onselect: duplicate },
    { label: 'Rename…', icon: TextCursorInput, disabled, onselect: () => (isRenaming = true) },
    { label: 'Delete', icon: Trash, danger: true, disabled, onselect: () => remove(report) },
  ]}
/>
{#if isRenaming}
  <NameDialog
    title="Rename report"
    action="Rename"
    name={report.name}
    onsubmit={(name) => rename(report, name)}
    onclose={() => (isRenaming = false)}
  />
{/if}
