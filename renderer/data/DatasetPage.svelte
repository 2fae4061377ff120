<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { KIND_LABELS } from '../../core/dataset/kinds.ts';
  import OutOfDate from '../analyses/OutOfDate.svelte';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import Page from '../components/Page.svelte';
  import Tabs from '../components/Tabs.svelte';
  import { formatCount } from '../format.ts';
  import BoundariesPicture from '../maps/BoundariesPicture.svelte';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import { spanOf } from './cells.ts';
  import DatasetMenu from './DatasetMenu.svelte';
  import Edits from './Edits.svelte';
  import NoticeList from './NoticeList.svelte';
  import Picture from './Picture.svelte';
  import Revisions from './Revisions.svelte';
  import Rows from './Rows.svelte';
  import Sources from './Sources.svelte';

  let { dataset }: { dataset: DatasetSummary } = $props();
  let tab = $state('overview');

  const { coverage, quality, revisionId, marks = [], corrections = [] } = $derived(dataset);
  const isBoundaries = $derived(dataset.kind === 'boundaries');
  const subtitle = $derived(
    [
      KIND_LABELS[dataset.kind],
      dataset.recognised !== KIND_LABELS[dataset.kind] && dataset.recognised,
      spanOf(coverage.years),
      formatCount(coverage.rows, isBoundaries ? 'area' : 'row'),
    ]
      .filter(Boolean)
      .join(' · '),
  );
  const tabs = $derived([
    { value: 'overview', label: 'Overview' },
    ...(isBoundaries
      ? []
      : [
          { value: 'table', label: 'Table' },
          { value: 'quality', label: 'Quality', count: quality.length },
          { value: 'edits', label: 'Breaks and corrections', count: marks.length + corrections.length },
        ]),
    { value: 'source', label: 'Source' },
    { value: 'revisions', label: 'Revisions' },
  ]);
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
    {#if tab === 'table'}
      <Rows {dataset} />
    {:else if tab === 'quality'}
      {#if quality.length > 0}
        <NoticeList notices={quality} />
      {:else}
        <Notice
          level="success"
          message="No holes, small cells, implausible values or jumps between years were found."
        />
      {/if}
    {:else if tab === 'edits'}
      <Edits {dataset} />
    {:else if tab === 'source'}
      <Sources {dataset} />
    {:else}
      {#key revisionId}
        {#if tab !== 'overview'}<Revisions {dataset} />{:else if isBoundaries}<BoundariesPicture
            {dataset}
          />{:else}<Picture {dataset} />{/if}
      {/key}
    {/if}
  </Tabs>
</Page>
