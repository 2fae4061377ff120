<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { listOf } from '../../core/basics/text.ts';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import { formatCount } from '../format.ts';
  import { project } from '../state/project.svelte.ts';
  import { refreshAll } from './actions.ts';

  const names = $derived(
    project.analyses.filter(({ outOfDate }) => outOfDate.length > 0).map(({ name }) => name),
  );
</script>

{#if names.length > 0}
  <Notice
    level="warning"
    title="{formatCount(names.length, 'result is', 'results are')} out of date"
    message={listOf(names, 5)}
  >
    {#snippet actions()}
      <Button icon={RefreshCw} disabled={project.readOnly} onclick={refreshAll}>Refresh all</Button>
    {/snippet}
  </Notice>
{/if}
