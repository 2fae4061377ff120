<script lang="ts">
  import { listOf } from '../../core/basics/text.ts';
  import type { Revision } from '../../project/store/datasets.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import Progress from '../components/Progress.svelte';
  import { formatTime } from '../format.ts';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import { messageOf } from '../state/toasts.svelte.ts';
  import Changes from './Changes.svelte';
  import RestoreDialog from './RestoreDialog.svelte';

  let { dataset }: { dataset: DatasetSummary } = $props();
  let chosen = $state<number>();
  let restoring = $state.raw<Revision>();

  const ORIGINS = {
    import: 'Imported',
    replace: 'Replaced',
    append: 'Appended',
    merge: 'Populations merged',
    correct: 'Corrected',
    mark: 'Break marked',
    unmark: 'Break unmarked',
  };
  const loading = $derived(host.call('dataset.revisions', { id: dataset.id }));
</script>

{#await loading then all}
  {@const revisions = [...all].sort((a, b) => b.revision - a.revision)}
  {@const index = revisions.findIndex(({ revisionId }) => revisionId === (chosen ?? dataset.revisionId))}
  {@const after = revisions[index]}
  {@const before = revisions.find(({ revision }) => revision === (after.follows ?? after.revision - 1))}
  <Card flush>
    <table class="plain" aria-label="Revisions">
      <thead>
        <tr>
          <th>Revision</th><th>When</th><th>What</th><th>Files or change</th><th class="number">Rows</th><th>
            <span class="visually-hidden">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {#each revisions as own, position (own.revisionId)}
          <tr>
            <td class="whole">{own.revision}{own.revisionId === dataset.revisionId ? ' (current)' : ''}</td>
            <td class="whole">{formatTime(own.created)}</td>
            <td>{ORIGINS[own.origin]}</td>
            <td class="change">
              {own.edit ??
                listOf(
                  own.files.map(({ name }) => name),
                  3,
                )}
            </td>
            <td class="number">{own.coverage.rows.toLocaleString()}</td>
            <td class="number whole">
              {#if position < revisions.length - 1 && position !== index}<Button
                  small
                  onclick={() => (chosen = own.revisionId)}
                >
                  Show changes
                </Button>{/if}
              {#if own.revisionId !== dataset.revisionId}
                <Button
                  small
                  aria-label="Make current: revision {own.revision}"
                  disabled={project.readOnly}
                  onclick={() => (restoring = own)}
                >
                  Make current
                </Button>
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Card>
  {#if before}
    {#await host.call('revision.compare', { before: before.revisionId, after: after.revisionId })}
      <Progress label="Comparing the revisions" />
    {:then diff}
      <Changes {diff} title="From revision {before.revision} to {after.revision}" />
    {:catch error}
      <Notice level="failure" message={messageOf(error)} />
    {/await}
  {/if}
{:catch error}
  <Notice level="failure" message={messageOf(error)} />
{/await}
{#if restoring}<RestoreDialog revision={restoring} onclose={() => (restoring = undefined)} />{/if}

<style>
  .whole {
    white-space: nowrap;
  }
  .change {
    overflow-wrap: anywhere;
  }
</style>
