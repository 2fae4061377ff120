<script lang="ts">
  import Card from '../components/Card.svelte';
  import Page from '../components/Page.svelte';
  import { formatCount, formatTime } from '../format.ts';
  import FirstSteps from '../overview/FirstSteps.svelte';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { findingOf, titleOf } from './actions.ts';
  import AnalysisMenu from './AnalysisMenu.svelte';
  import Dropped from './Dropped.svelte';
  import NewAnalysisButton from './NewAnalysisButton.svelte';
  import OutOfDate from './OutOfDate.svelte';
  import Status from './Status.svelte';
</script>

<Page title="Analyses" subtitle={formatCount(project.analyses.length, 'analysis', 'analyses')}>
  {#snippet actions()}<NewAnalysisButton />{/snippet}
  <OutOfDate />
  {#if project.analyses.length === 0}
    <FirstSteps />
  {:else}
    <Card flush>
      <table class="plain" aria-label="Analyses">
        <thead>
          <tr>
            <th>Name and finding</th>
            <th>Method</th>
            <th>Last run</th>
            <th>Status</th>
            <th><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          {#each project.analyses as analysis (analysis.id)}
            <tr>
              <td class="name">
                <button
                  type="button"
                  class="link"
                  onclick={() => go({ screen: 'result', analysisId: analysis.id })}
                >
                  {analysis.name}
                </button>
                <p class="muted small">{findingOf(analysis)}</p>
                <Dropped {analysis} />
              </td>
              <td>{titleOf(analysis)}</td>
              <td class="time muted">{formatTime(analysis.run.created)}</td>
              <td><Status {analysis} /></td>
              <td><AnalysisMenu {analysis} /></td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Card>
  {/if}
</Page>

<style>
  .name {
    width: 50%;
    overflow-wrap: anywhere;
  }
  .time {
    white-space: nowrap;
  }
</style>
