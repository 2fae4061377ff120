<script lang="ts">
  import { project } from '../state/project.svelte.ts';
  import DatasetList from './DatasetList.svelte';
  import DatasetPage from './DatasetPage.svelte';

  let { datasetId }: { datasetId?: number } = $props();
  const dataset = $derived(project.datasets.find(({ id }) => id === datasetId));
</script>

{#if dataset}{#key dataset.id}<DatasetPage {dataset} />{/key}{:else}<DatasetList />{/if}
