<script lang="ts">
  import { listOf } from '../../core/basics/text.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import Progress from '../components/Progress.svelte';
  import { formatTime } from '../format.ts';
  import { host } from '../host/index.ts';
  import { messageOf } from '../state/toasts.svelte.ts';
  import Changes from './Changes.svelte';

  let { dataset }: { dataset: DatasetSummary } = $props();
  let chosen = $state<number>();

  const ORIGINS = {
    import: 'Imported',
    replace: 'Replaced',
    append: 'Appended',
    merge: 'Populations merged',
  };
  const loading = $derived(host.call('dataset.revisions', { id: dataset.id }));
</script>

{#await loading then all}
  {@const revisions = [...all].sort((a, b) => b.revision - a.revision)}
  {@const index = revisions.findIndex(({ revisionId }) => revisionId === (chosen ?? dataset.revisionId))}
  {@const [after, before] = revisions.slice(index)}
  <Card flush>
    <table class="plain" aria-label="Revisions">
      <thead>
        <tr>
          <th>Revision</th><th>When</th><th>What</th><th>Files</th><th class="number">Rows</th><th>
            <span class="visually-hidden">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {#each revisions as own, position (own.revisionId)}
          <tr>
            <td>{own.revision}{own.revisionId === dataset.revisionId ? ' (in use)' : ''}</td>
            <td>{formatTime(own.created)}</td>
            <td>{ORIGINS[own.origin]}</td>
            <td>
              {listOf(
                own.files.map(({ name }) => name),
                3,
              )}
            </td>
            <td class="number">{own.coverage.rows.toLocaleString()}</td>
            <td class="number">
              {#if position < revisions.length - 1 && position !== index}<Button
                  small
                  onclick={() => (chosen = own.revisionId)}
                >
                  Show changes
                </Button>{/if}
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
