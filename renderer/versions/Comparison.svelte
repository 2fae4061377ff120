<script lang="ts">
  import type { VersionComparison } from '../../project/comparing.ts';
  import Notice from '../components/Notice.svelte';
  import Progress from '../components/Progress.svelte';
  import Select from '../components/Select.svelte';
  import { project } from '../state/project.svelte.ts';
  import { host } from '../host/index.ts';
  import { messageOf } from '../state/toasts.svelte.ts';
  import ChangedItems from './ChangedItems.svelte';
  import RevisedFigures from './RevisedFigures.svelte';
  import { CURRENT_WORK, type Pair } from './sides.ts';

  let { pair, onchange }: { pair: Pair; onchange: (pair: Pair) => void } = $props();

  const id = $props.id();
  const choices = $derived([
    { value: CURRENT_WORK, label: 'Current work' },
    ...project.versions.map((version) => ({ value: version.id, label: version.name })),
  ]);
  const comparing: Promise<VersionComparison> = $derived(host.call('version.compare', pair));
</script>

<div class="row">
  {#each [['before', 'Before'], ['after', 'After']] as const as [side, label] (side)}
    <label for="{id}-{side}">{label}</label>
    <Select
      id="{id}-{side}"
      {choices}
      value={pair[side]}
      onchange={(version) => onchange({ ...pair, [side]: version })}
    />
  {/each}
</div>
{#await comparing}
  <Progress label="Comparing" />
{:then { changes, figures }}
  {#if changes.length === 0}
    <Notice level="success" message="The two hold the same data, results and reports." />
  {:else}
    <RevisedFigures table={figures} />
    <ChangedItems {changes} />
  {/if}
{:catch error}
  <Notice level="failure" alert message={messageOf(error)} />
{/await}

<style>
  .row :global(select) {
    max-width: 320px;
    margin-right: var(--space-3);
  }
</style>
