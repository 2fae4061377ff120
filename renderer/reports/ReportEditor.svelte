<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { unique } from '../../core/basics/collections.ts';
  import type { Block } from '../../core/publishing/layout.ts';
  import type { SavedReport } from '../../project/store/reports.ts';
  import OutOfDate from '../analyses/OutOfDate.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import Page from '../components/Page.svelte';
  import { project } from '../state/project.svelte.ts';
  import AddResultDialog from './AddResultDialog.svelte';
  import BlockEditor from './BlockEditor.svelte';
  import CoverFields from './CoverFields.svelte';
  import { ReportDraft } from './draft.svelte.ts';
  import ReportExportDialog from './ReportExportDialog.svelte';
  import ReportMenu from './ReportMenu.svelte';
  import ReportPreview from './ReportPreview.svelte';

  let { report, onback }: { report: SavedReport; onback: () => void } = $props();

  const draft = new ReportDraft(untrack(() => report));
  let dialog = $state<'add' | 'export'>();

  const { blocks } = $derived(draft.layout);

  $effect(() => {
    const used = unique(blocks.flatMap((block) => ('analysis' in block ? [block.analysis] : [])));
    for (const { id } of project.analyses) if (used.includes(id)) untrack(() => void draft.resultOf(id));
  });

  function add(...added: Block[]): void {
    draft.edit({ blocks: [...blocks, ...added] });
  }

  async function startExport(): Promise<void> {
    await draft.store();
    if (!draft.failure) dialog = 'export';
  }
</script>

<Page title={report.name} subtitle="Report" back={{ label: 'Back to the reports', onclick: onback }}>
  {#snippet actions()}
    <Button variant="primary" icon={Download} disabled={blocks.length === 0} onclick={startExport}>
      Export
    </Button>
    <ReportMenu {report} />
  {/snippet}
  <OutOfDate />
  {#if draft.failure}<Notice
      level="failure"
      alert
      title="The last edit is not stored"
      message={draft.failure}
    />{/if}
  <div class="columns">
    <fieldset class="stack" aria-label="Layout" disabled={project.readOnly}>
      <Card title="Contents">
        {#each blocks as block, index (index)}<BlockEditor {draft} {block} {index} />{/each}
        <div class="row">
          <Button small icon={Plus} disabled={project.analyses.length === 0} onclick={() => (dialog = 'add')}>
            From a result
          </Button>
          <Button small icon={Plus} onclick={() => add({ type: 'heading', text: '' })}>Heading</Button>
          <Button small icon={Plus} onclick={() => add({ type: 'text', text: '' })}>Text</Button>
        </div>
      </Card>
      <Card title="Cover"><CoverFields {draft} /></Card>
    </fieldset>
    <ReportPreview {draft} />
  </div>
</Page>
{#if dialog === 'add'}
  <AddResultDialog {draft} onadd={(added) => add(...added)} onclose={() => (dialog = undefined)} />
{:else if dialog === 'export'}
  <ReportExportDialog {report} onclose={() => (dialog = undefined)} />
{/if}

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(280px, 1fr) minmax(0, 2fr);
    align-items: start;
    gap: var(--space-4);
  }
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }
</style>
