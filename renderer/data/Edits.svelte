<script lang="ts">
  import Flag from '@lucide/svelte/icons/flag';
  import { listOfRuns } from '../../core/basics/text.ts';
  import { describeLabels } from '../../core/dataset/corrections.ts';
  import { describeMarks, type Mark } from '../../core/dataset/marks.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Checkbox from '../components/Checkbox.svelte';
  import { allOf } from '../format.ts';
  import { project } from '../state/project.svelte.ts';
  import type { DatasetSummary } from '../state/types.ts';
  import BreakDialog from './BreakDialog.svelte';
  import { markBreak } from './breaks.ts';
  import { cellText, columnName } from './cells.ts';
  import EditDialog from './EditDialog.svelte';

  let { dataset }: { dataset: DatasetSummary } = $props();
  let isMarking = $state(false);
  let unmarking = $state.raw<Mark>();
  let wholeYear = $state(false);

  const { marks = [], corrections = [], coverage } = $derived(dataset);
  const flagged = $derived(
    coverage.breakYears.length > 0
      ? ` The publisher flags breaks of its own in ${listOfRuns(coverage.breakYears)}.`
      : '',
  );

  const sameYear = ({ year }: Mark): Mark[] => marks.filter((mark) => mark.year === year);

  function unmark({ year, population, sex }: Mark, reason: string): Promise<void> {
    return markBreak({
      id: dataset.id,
      year,
      series: [wholeYear ? {} : { population, sex }],
      marked: false,
      reason,
    });
  }
</script>

<Card
  title="Marked breaks"
  description="Years from which the figures cannot be compared with earlier ones. Every analysis of these data knows them, and updates keep them.{flagged}"
  flush={marks.length > 0}
>
  {#snippet actions()}
    <Button
      icon={Flag}
      disabled={project.readOnly || coverage.years.length < 2}
      onclick={() => (isMarking = true)}
    >
      Mark a break
    </Button>
  {/snippet}
  {#if marks.length > 0}
    <table class="plain" aria-label="Marked breaks">
      <thead>
        <tr>
          <th>First year after</th><th>Population</th><th>Sex</th><th>Reason</th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        {#each marks as mark, index (index)}
          <tr>
            <td>{mark.year}</td><td>{mark.population}</td><td>{mark.sex}</td>
            <td class="reason">{mark.reason ?? 'Marked in the imported file'}</td>
            <td class="number">
              <Button
                small
                aria-label="Unmark {describeMarks([mark])}"
                disabled={project.readOnly}
                onclick={() => ([unmarking, wholeYear] = [mark, false])}
              >
                Unmark
              </Button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <p class="muted">No break is marked.</p>
  {/if}
</Card>
{#if dataset.kind !== 'survey'}
  <Card
    title="Corrected values"
    description="They differ from the files. Results name them, and an update asks before it overwrites one."
    flush={corrections.length > 0}
  >
    {#if corrections.length > 0}
      <table class="plain" aria-label="Corrected values">
        <thead>
          <tr>
            <th>Row</th><th>Column</th><th class="number">In the file</th><th class="number">Now</th><th>
              Reason
            </th>
          </tr>
        </thead>
        <tbody>
          {#each corrections as { key, column, before, after, reason }, index (index)}
            <tr>
              <td>{describeLabels(key)}</td><td>{columnName(column)}</td>
              {#each [before, after] as value, side (side)}<td class="number">
                  {cellText(value ?? 'missing')}
                </td>{/each}
              <td class="reason">{reason}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {:else}
      <p class="muted">No value is corrected. To correct one, click its row under Table.</p>
    {/if}
  </Card>
{/if}
{#if isMarking}<BreakDialog {dataset} onclose={() => (isMarking = false)} />{/if}
{#if unmarking}
  {@const mark = unmarking}
  <EditDialog
    title="Unmark a break"
    action="Unmark"
    store={(reason) => unmark(mark, reason)}
    onclose={() => (unmarking = undefined)}
  >
    <p>{describeMarks([mark])}</p>
    {#if sameYear(mark).length > 1}
      <Checkbox
        label="Unmark {allOf(sameYear(mark).length)} series in {mark.year}"
        bind:checked={wholeYear}
      />
    {/if}
  </EditDialog>
{/if}

<style>
  .reason {
    overflow-wrap: anywhere;
  }
</style>
