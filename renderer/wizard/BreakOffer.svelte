<script lang="ts">
  import type { Proposal } from '../../core/analyses/definition.ts';
  import { people } from '../../core/basics/message.ts';
  import { spell } from '../../core/basics/spelling.ts';
  import { capitalised } from '../../core/basics/text.ts';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import Chips from '../components/Chips.svelte';
  import Field from '../components/Field.svelte';
  import { markBreak } from '../data/breaks.ts';
  import EditDialog from '../data/EditDialog.svelte';
  import type { DatasetSummary } from '../state/types.ts';

  let { proposal, dataset }: { proposal: Proposal; dataset: DatasetSummary } = $props();
  /** Places in `unmarked`, while the dialog is open. */
  let chosen = $state<number[]>();

  const { value: year, series = [] } = $derived(proposal);
  const unmarked = $derived(
    series.filter(
      ({ population, sex }) =>
        !dataset.marks?.some(
          (mark) => mark.year === year && mark.population === population && [mark.sex, 'total'].includes(sex),
        ),
    ),
  );
  const choices = $derived(unmarked.map((own, value) => ({ value, label: capitalised(spell(people(own))) })));

  function store(reason: string): Promise<void> {
    return markBreak({
      id: dataset.id,
      year,
      series: unmarked.filter((_, i) => chosen?.includes(i)),
      reason,
    });
  }
</script>

{#if unmarked.length > 0}
  <Button small onclick={() => (chosen = choices.map(({ value }) => value))}>
    Mark {year} for {unmarked.length === 1 ? spell(people(unmarked[0])) : `these ${unmarked.length} series`}…
  </Button>
{:else}
  <Badge tone="success">Marked on the data</Badge>
{/if}
{#if chosen}
  <EditDialog
    title="Mark a break in {year}"
    action="Mark"
    complete={chosen.length > 0}
    proposedReason={proposal.reason}
    {store}
    onclose={() => (chosen = undefined)}
  >
    <p>The mark goes on “{dataset.name}”, so every analysis of these data knows it.</p>
    <Field label="Series" group><Chips {choices} bind:values={chosen} /></Field>
  </EditDialog>
{/if}
