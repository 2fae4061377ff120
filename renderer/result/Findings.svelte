<script lang="ts">
  import { unique } from '../../core/basics/collections.ts';
  import type { Picks } from '../../core/basics/keys.ts';
  import type { Provenance } from '../../core/report/provenance.ts';
  import type { ShownReport } from '../../core/report/shown.ts';
  import { chartData } from '../../core/report/view.ts';
  import Card from '../components/Card.svelte';
  import Tabs from '../components/Tabs.svelte';
  import type { AnalysisSummary } from '../state/types.ts';
  import Caution from './Caution.svelte';
  import ChartCard from './ChartCard.svelte';
  import { figuresAt } from './figures.ts';
  import Filter from './Filter.svelte';
  import KeyFigures from './KeyFigures.svelte';
  import Method from './Method.svelte';
  import Notices from './Notices.svelte';
  import Origin from './Origin.svelte';
  import Tables from './Tables.svelte';

  interface Props {
    analysis: AnalysisSummary;
    report: ShownReport;
    provenance: Provenance;
    picks: Picks;
  }

  let { analysis, report, provenance, picks = $bindable() }: Props = $props();

  /** These filters serve all the charts at once; any other sits on its own chart. */
  const SHARED = ['population', 'sex', 'age'];
  const MOST_FIGURES = 4;

  const tabs = $derived([
    ...(report.charts.length > 0 ? [{ value: 'charts', label: 'Charts' }] : []),
    { value: 'tables', label: 'Tables' },
    { value: 'notices', label: 'Notices', count: report.notices.length },
    { value: 'method', label: 'Method' },
    { value: 'provenance', label: 'Provenance' },
  ]);
  let tab = $derived(tabs[0].value);

  const charts = $derived(report.charts.map((chart) => ({ chart, data: chartData(report, chart, picks) })));
  /** Charts with no filter for sex show the sexes together, and so do the figures beside them. */
  const figureSets = $derived.by(() => {
    const wanted = { ...report.focus, ...picks };
    const together = charts.every(({ data }) => !('sex' in data.picks));
    const sexes = together ? unique(report.figures.map(({ sex }) => sex)) : [wanted.sex];
    const most = Math.floor(MOST_FIGURES / sexes.length);
    const sets = sexes.map((sex) => figuresAt(report.figures, { ...wanted, sex }).slice(0, most));
    return sets.filter((set, i) => set.length > 0 && sets.findIndex(([first]) => first === set[0]) === i);
  });

  function pick(change: Picks): void {
    picks = { ...picks, ...change };
  }
</script>

<Tabs sticky label="Parts of the result" {tabs} bind:value={tab}>
  {#snippet aside()}
    {#if tab === 'charts'}
      <div class="row">
        {#each SHARED as name (name)}
          {@const having = charts.map(({ data }) => data).filter((data) => name in data.picks)}
          <Filter
            {report}
            {name}
            values={unique(having.flatMap((data) => data.choices[name]))}
            value={having.some((data) => data.picks[name] === picks[name])
              ? picks[name]
              : having[0]?.picks[name]}
            onchange={(value) => pick({ [name]: value ?? null })}
          />
        {/each}
      </div>
    {/if}
  {/snippet}
  {#if tab === 'charts' || tab === 'tables'}<Caution
      notices={report.notices}
      onshow={() => (tab = 'notices')}
    />{/if}
  {#if tab === 'charts'}
    {@const [lead, ...others] = charts}
    <div class={{ lead: figureSets.length > 0 }}>
      <ChartCard {analysis} {report} {...lead} shared={SHARED} onpick={pick} />
      {#if figureSets.length > 0}<Card title="Key figures">
          {#each figureSets as figures, index (index)}<KeyFigures
              {figures}
              toAge={provenance.options.toAge}
            />{/each}
        </Card>{/if}
    </div>
    {#each others as other (other.chart.id)}
      <ChartCard {analysis} {report} {...other} shared={SHARED} onpick={pick} />
    {/each}
  {:else if tab === 'tables'}
    <Tables {report} runId={analysis.run.id} />
  {:else if tab === 'notices'}
    <Notices notices={report.notices} />
  {:else if tab === 'method'}
    <Method {report} />
  {:else}
    <Origin {analysis} {provenance} />
  {/if}
</Tabs>

<style>
  .lead {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 230px;
    gap: var(--space-4);
  }
</style>
