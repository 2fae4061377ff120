<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { KIND_LABELS } from '../../core/dataset/kinds.ts';
  import NewAnalysisButton from '../analyses/NewAnalysisButton.svelte';
  import OutOfDate from '../analyses/OutOfDate.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Page from '../components/Page.svelte';
  import { formatCount } from '../format.ts';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { describeCoverage } from '../wizard/describe.ts';
  import Finding from './Finding.svelte';
  import FirstSteps from './FirstSteps.svelte';

  const MOST_FINDINGS = 6;
  const { datasets, analyses } = $derived(project);
  const latest = $derived([...analyses].sort((a, b) => b.run.id - a.run.id).slice(0, MOST_FINDINGS));
</script>

<Page
  title="Overview"
  subtitle="{formatCount(datasets.length, 'dataset')} · {formatCount(
    analyses.length,
    'analysis',
    'analyses',
  )}"
>
  {#snippet actions()}
    {#if datasets.length > 0}
      <Button icon={Upload} disabled={project.readOnly} onclick={() => go({ screen: 'import' })}>
        Import data
      </Button>
      <NewAnalysisButton />
    {/if}
  {/snippet}
  <OutOfDate />
  {#if analyses.length === 0}
    <FirstSteps />
  {:else}
    <div class="halves findings">
      {#each latest as analysis (analysis.id)}<Finding {analysis} />{/each}
    </div>
    {#if analyses.length > latest.length}
      <button type="button" class="link" onclick={() => go({ screen: 'analyses' })}>
        Show all {formatCount(analyses.length, 'analysis', 'analyses')}
      </button>
    {/if}
  {/if}
  {#if datasets.length > 0}
    <Card title="Data" flush>
      <table class="plain" aria-label="Data">
        <thead><tr><th>Dataset</th><th>Kind</th><th>Covers</th></tr></thead>
        <tbody>
          {#each datasets as { id, name, kind, coverage } (id)}
            <tr>
              <td>
                <button type="button" class="link" onclick={() => go({ screen: 'data', datasetId: id })}>
                  {name}
                </button>
              </td>
              <td>{KIND_LABELS[kind]}</td>
              <td class="muted">{describeCoverage(coverage)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Card>
  {/if}
</Page>

<style>
  .findings {
    align-items: stretch;
  }
  td {
    overflow-wrap: anywhere;
  }
  th:first-child,
  td:first-child {
    padding-left: var(--space-4);
  }
</style>
