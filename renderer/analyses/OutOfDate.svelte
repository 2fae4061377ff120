<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { listOf, quoted } from '../../core/basics/text.ts';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import { formatCount } from '../format.ts';
  import { project } from '../state/project.svelte.ts';
  import { lostDatasets, refreshAll } from './actions.ts';
  import { failureOf } from './failures.svelte.ts';
  import Mend from './Mend.svelte';

  const stuck = $derived(
    project.analyses.flatMap((analysis) => {
      const reason = lostDatasets(analysis).length > 0 ? analysis.outOfDate.join(' ') : failureOf(analysis);
      return reason === undefined ? [] : [{ analysis, reason }];
    }),
  );
  const names = $derived(
    project.analyses
      .filter((own) => own.outOfDate.length > 0 && !stuck.some(({ analysis }) => analysis === own))
      .map(({ name }) => quoted(name)),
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
{#if stuck.length > 0}
  <Notice
    level="failure"
    alert={stuck.some(({ analysis }) => failureOf(analysis) !== undefined)}
    title="{formatCount(stuck.length, 'result')} cannot be refreshed"
    message={stuck.length === 1 ? 'It keeps its earlier figures.' : 'They keep their earlier figures.'}
  >
    <ul aria-label="Results that cannot be refreshed">
      {#each stuck as { analysis, reason } (analysis.id)}
        <li class="row">
          <div class="grow">
            <strong>{analysis.name}</strong>
            <p>{reason}</p>
          </div>
          <Mend {analysis} {reason} />
        </li>
      {/each}
    </ul>
  </Notice>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    margin-top: var(--space-2);
    padding-top: var(--space-2);
    border-top: 1px solid var(--border);
  }
  p {
    white-space: pre-line;
  }
</style>
