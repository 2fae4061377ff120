<script lang="ts">
  import { KIND_LABELS } from '../../core/dataset/kinds.ts';
  import Card from '../components/Card.svelte';
  import Field from '../components/Field.svelte';
  import Notice from '../components/Notice.svelte';
  import Select from '../components/Select.svelte';
  import SpacingNotice from '../panel/SpacingNotice.svelte';
  import { project } from '../state/project.svelte.ts';
  import { describeCoverage } from './describe.ts';
  import type { Draft } from './draft.svelte.ts';
  import { candidatesFor, offeredNeeds } from './inputs.ts';
  import SelectionFields from './SelectionFields.svelte';

  let { draft }: { draft: Draft } = $props();
  const { populations, sexes, years } = $derived(draft.available);
  const needs = $derived(offeredNeeds(draft.analysis, draft.inputs, populations));
</script>

<Card title="Datasets">
  <div>
    {#each needs as need (need.label)}
      {@const candidates = candidatesFor(need, project.datasets)}
      {@const chosen = draft.inputFor(need)}
      <Field beside label={need.optional ? `${need.label} (optional)` : need.label} help={need.help}>
        {#snippet children(control)}
          <Select
            {...control}
            disabled={candidates.length === 0}
            choices={[
              ...(need.optional || need.unless || !chosen ? [{ value: -1, label: 'None' }] : []),
              ...candidates.map(({ dataset }, value) => ({ value, label: dataset.name })),
            ]}
            bind:value={
              () => candidates.findIndex(({ dataset }) => dataset.id === chosen?.dataset.id),
              (index) => draft.setInput(need, candidates[index])
            }
          />
          {#if chosen}
            <p class="muted small">
              {KIND_LABELS[chosen.dataset.kind]} · {describeCoverage(chosen.dataset.coverage)}
            </p>
          {:else if candidates.length === 0}
            <p class="muted small">The project has no such data yet.</p>
          {/if}
        {/snippet}
      </Field>
    {/each}
  </div>
</Card>
<SpacingNotice analysis={draft.analysis.id} datasets={draft.inputs.map(({ dataset }) => dataset)} />
{#if populations.length > 0 && sexes.length > 0 && years.length > 0}
  <Card title="What to include"><div><SelectionFields {draft} /></div></Card>
{/if}
{#if draft.dataProblem}<Notice level="warning" alert message={draft.dataProblem} />{/if}
