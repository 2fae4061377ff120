<script lang="ts">
  import Database from '@lucide/svelte/icons/database';
  import Upload from '@lucide/svelte/icons/upload';
  import { KIND_LABELS } from '../../core/dataset/kinds.ts';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import Page from '../components/Page.svelte';
  import { formatCount } from '../format.ts';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { spanOf } from './cells.ts';
  import DatasetMenu from './DatasetMenu.svelte';
</script>

{#snippet importButton()}
  <Button
    variant="primary"
    icon={Upload}
    disabled={project.readOnly}
    onclick={() => go({ screen: 'import' })}
  >
    Import data
  </Button>
{/snippet}

<Page
  title="Data"
  subtitle={formatCount(project.datasets.length, 'dataset')}
  actions={project.datasets.length > 0 ? importButton : undefined}
>
  {#if project.datasets.length === 0}
    <Card>
      <EmptyState
        icon={Database}
        title="No data yet"
        text="Drop files anywhere in this window: deaths and population, life tables, health by age, or a survey's respondents."
      >
        {@render importButton()}
      </EmptyState>
    </Card>
  {:else}
    <Card flush>
      <table class="plain" aria-label="Datasets">
        <thead>
          <tr>
            <th>Name</th><th>Kind</th><th>Populations</th><th>Years</th><th>Ages</th><th class="number">
              Rows
            </th><th>Quality</th>
            <th><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          {#each project.datasets as dataset (dataset.id)}
            {@const { populations, years, ages, rows } = dataset.coverage}
            <tr>
              <td>
                <button
                  type="button"
                  class="link"
                  onclick={() => go({ screen: 'data', datasetId: dataset.id })}
                >
                  {dataset.name}
                </button>
              </td>
              <td>{KIND_LABELS[dataset.kind]}</td>
              <td>
                {populations.length > 2
                  ? formatCount(populations.length, 'population')
                  : populations.join(', ')}
              </td>
              <td>{spanOf(years)}</td>
              <td>{spanOf(ages)}</td>
              <td class="number">{rows.toLocaleString()}</td>
              <td>
                {#if dataset.quality.length > 0}<Badge tone="warning">
                    {formatCount(dataset.quality.length, 'finding')}
                  </Badge>{:else}<Badge tone="success">No findings</Badge>{/if}
              </td>
              <td class="number"><DatasetMenu {dataset} small /></td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Card>
  {/if}
</Page>
