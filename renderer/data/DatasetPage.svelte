<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { KIND_LABELS } from '../../core/dataset/kinds.ts';
  import OutOfDate from '../analyses/OutOfDate.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import { noticeText } from '../state/wording.ts';
  import Page from '../components/Page.svelte';
  import Tabs from '../components/Tabs.svelte';
  import VirtualTable from '../components/VirtualTable.svelte';
  import { formatCount } from '../format.ts';
  import { host } from '../host/index.ts';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import { cellTexts, gridColumns, spanOf } from './cells.ts';
  import DatasetMenu from './DatasetMenu.svelte';
  import Picture from './Picture.svelte';
  import Revisions from './Revisions.svelte';
  import Sources from './Sources.svelte';

  let { dataset }: { dataset: DatasetSummary } = $props();
  let tab = $state('overview');

  const { coverage, quality, revisionId } = $derived(dataset);
  const subtitle = $derived(
    [
      KIND_LABELS[dataset.kind],
      dataset.recognised,
      spanOf(coverage.years),
      formatCount(coverage.rows, 'row'),
    ].join(' · '),
  );
  const tabs = $derived([
    { value: 'overview', label: 'Overview' },
    { value: 'table', label: 'Table' },
    { value: 'quality', label: 'Quality', count: quality.length },
    { value: 'source', label: 'Source' },
    { value: 'revisions', label: 'Revisions' },
  ]);
  const rows = $derived.by(() => {
    const revision = { revisionId };
    return async (offset: number, limit: number) =>
      (await host.call('revision.rows', { ...revision, offset, limit })).map(cellTexts);
  });
</script>

<Page title={dataset.name} {subtitle} back={{ label: 'All datasets', onclick: () => go({ screen: 'data' }) }}>
  {#snippet actions()}
    <Button
      icon={Upload}
      disabled={project.readOnly}
      onclick={() => go({ screen: 'import', datasetId: dataset.id })}
    >
      Update
    </Button>
    <DatasetMenu {dataset} />
  {/snippet}
  <OutOfDate />
  <Tabs label="Views of the dataset" {tabs} bind:value={tab}>
    {#key revisionId}
      {#if tab === 'overview'}
        <Picture {dataset} />
      {:else if tab === 'table'}
        <Card flush>
          <VirtualTable
            label="Tidy rows"
            columns={gridColumns(dataset.kind, dataset.columns)}
            rowCount={coverage.rows}
            {rows}
            maxHeight="calc(100vh - 200px)"
          />
        </Card>
      {:else if tab === 'quality'}
        <div class="stack tight">
          {#each quality as notice, index (index)}
            <Notice level={notice.level} message={noticeText(notice)} />
          {:else}
            <Notice
              level="success"
              message="No holes, small cells, implausible values or jumps between years were found."
            />
          {/each}
        </div>
      {:else if tab === 'source'}
        <Sources {dataset} />
      {:else}
        <Revisions {dataset} />
      {/if}
    {/key}
  </Tabs>
</Page>
