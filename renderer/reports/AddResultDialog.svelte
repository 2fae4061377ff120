<script lang="ts">
  import type { Block } from '../../core/publishing/layout.ts';
  import type { Picks } from '../../core/basics/keys.ts';
  import type { ShownReport, ShownTable } from '../../core/report/shown.ts';
  import { chartData, distinctValues } from '../../core/report/view.ts';
  import Button from '../components/Button.svelte';
  import Checkbox from '../components/Checkbox.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import { project } from '../state/project.svelte.ts';
  import type { ReportDraft } from './draft.svelte.ts';

  interface Props {
    draft: ReportDraft;
    onadd: (blocks: Block[]) => void;
    onclose: () => void;
  }

  let { draft, onadd, onclose }: Props = $props();

  /** A table that is longer than a page starts at the headline's age. */
  const PAGE_ROWS = 40;

  let analysis = $state(project.analyses[0].id);
  let chosen = $state.raw<number[]>([]);

  const report = $derived(draft.results.get(analysis)?.report);
  const offers = $derived(report ? offersOf(report) : []);

  $effect(() => void draft.resultOf(analysis));

  function tablePicks({ focus }: ShownReport, table: ShownTable): Picks {
    return table.rows.length > PAGE_ROWS && distinctValues(table, 'age').includes(focus.age)
      ? { age: focus.age }
      : {};
  }

  function offersOf(own: ShownReport): { label: string; block: Block }[] {
    return [
      { label: 'Finding: the result in words', block: { type: 'headline', analysis } },
      ...own.charts.map((chart) => {
        // The year is left open, so that the chart moves on with next year's data.
        const { year, ...picks } = chartData(own, chart).picks;
        return {
          label: `Chart: ${chart.title}`,
          block: { type: 'chart' as const, analysis, chart: chart.id, picks },
        };
      }),
      ...own.tables.map((table) => ({
        label: `Table: ${table.title}`,
        block: { type: 'table' as const, analysis, table: table.id, picks: tablePicks(own, table) },
      })),
    ];
  }

  function submit(): void {
    onadd(offers.filter((_, i) => chosen.includes(i)).map(({ block }) => block));
    onclose();
  }
</script>

<Dialog title="Add from a result" {onclose} onsubmit={submit}>
  <Field label="Result">
    {#snippet children(control)}
      <Select
        {...control}
        choices={project.analyses.map(({ id, name }) => ({ value: id, label: name }))}
        bind:value={analysis}
        onchange={() => (chosen = [])}
      />
    {/snippet}
  </Field>
  <div class="stack tight">
    {#each offers as { label }, i (i)}
      <Checkbox
        {label}
        bind:checked={
          () => chosen.includes(i),
          (on) => (chosen = on ? [...chosen, i] : chosen.filter((other) => other !== i))
        }
      />
    {/each}
  </div>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={chosen.length === 0}>Add</Button>
  {/snippet}
</Dialog>
