<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import FileCode from '@lucide/svelte/icons/file-code';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import TextCursorInput from '@lucide/svelte/icons/text-cursor-input';
  import Trash from '@lucide/svelte/icons/trash';
  import Menu from '../components/Menu.svelte';
  import NameDialog from '../components/NameDialog.svelte';
  import { remove, rename } from '../state/changes.ts';
  import { project } from '../state/project.svelte.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { editAnalysis } from '../wizard/wizard.svelte.ts';
  import { duplicate, rerun, saveSpecification } from './actions.ts';

  let { analysis }: { analysis: AnalysisSummary } = $props();
  let renaming = $state(false);
  const disabled = $derived(project.readOnly);
</script>

<Menu
  label="Actions for {analysis.name}"
  items={[
    { label: 'Edit and rerun', icon: SlidersHorizontal, disabled, onselect: () => editAnalysis(analysis) },
    { label: 'Rerun', icon: RefreshCw, disabled, onselect: () => rerun(analysis) },
    { label: 'Duplicate', icon: Copy, disabled, onselect: () => duplicate(analysis) },
    { label: 'Rename…', icon: TextCursorInput, disabled, onselect: () => (renaming = true) },
    { label: 'Save as specification…', icon: FileCode, onselect: () => saveSpecification(analysis) },
    { label: 'Delete', icon: Trash, danger: true, disabled, onselect: () => remove(analysis) },
  ]}
/>
{#if renaming}
  <NameDialog
    title="Rename analysis"
    action="Rename"
    name={analysis.name}
    onsubmit={(name) => rename(analysis, name)}
    onclose={() => (renaming = false)}
  />
{/if}
