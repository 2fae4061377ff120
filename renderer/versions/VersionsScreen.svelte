<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import Save from '@lucide/svelte/icons/save';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import Page from '../components/Page.svelte';
  import Tabs from '../components/Tabs.svelte';
  import { formatCount } from '../format.ts';
  import { project } from '../state/project.svelte.ts';
  import Comparison from './Comparison.svelte';
  import Log from './Log.svelte';
  import { CURRENT_WORK, latestPair, type Pair } from './sides.ts';
  import VersionDialog from './VersionDialog.svelte';
  import VersionList from './VersionList.svelte';

  let tab = $state<'versions' | 'compare' | 'log'>('versions');
  let chosenPair = $state.raw<Pair>();
  let isSaving = $state(false);

  const tabs = $derived([
    { value: 'versions' as const, label: 'Versions' },
    ...(project.versions.length > 0 ? [{ value: 'compare' as const, label: 'Compare' }] : []),
    { value: 'log' as const, label: 'Log' },
  ]);

  function compareWithCurrent(before: number): void {
    [chosenPair, tab] = [{ before, after: CURRENT_WORK }, 'compare'];
  }
</script>

<Page title="Versions" subtitle={formatCount(project.versions.length, 'version')}>
  {#snippet actions()}
    <Button variant="primary" icon={Save} disabled={project.readOnly} onclick={() => (isSaving = true)}>
      Save a version
    </Button>
  {/snippet}
  <Tabs label="History" {tabs} bind:value={tab}>
    {#if tab === 'log'}
      <Log />
    {:else if tab === 'compare'}
      <Comparison
        pair={chosenPair ?? latestPair(project.versions, project.unversionedChanges)}
        onchange={(pair) => (chosenPair = pair)}
      />
    {:else if project.versions.length > 0}
      <VersionList oncompare={compareWithCurrent} />
    {:else}
      <Card>
        <EmptyState
          icon={History}
          title="No version yet"
          text="A version keeps the data, results and reports as they are now. Save one whenever you publish, so that you can show later why a figure was what it was."
        />
      </Card>
    {/if}
  </Tabs>
</Page>
{#if isSaving}<VersionDialog onclose={() => (isSaving = false)} />{/if}
