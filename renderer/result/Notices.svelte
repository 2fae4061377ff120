<script lang="ts">
  import { groupBy } from '../../core/basics/collections.ts';
  import type { ShownNotice, ShownReport } from '../../core/report/shown.ts';
  import RemedyButton from '../analyses/RemedyButton.svelte';
  import Notice from '../components/Notice.svelte';
  import { formatCount } from '../format.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { partsOf } from './notice-parts.ts';
  import NoticeCells from './NoticeCells.svelte';

  interface Props {
    analysis: AnalysisSummary;
    /** Those that the filters keep. */
    notices: ShownNotice[];
    report: ShownReport;
  }

  let { analysis, notices, report }: Props = $props();
  let showsAll = $state(false);
  const hidden = $derived(report.notices.length - notices.length);

  const HEADINGS = { failure: 'Left out', warning: 'Reasons for caution', info: 'Assumptions' };
</script>

{#if hidden > 0}
  <p class="muted">
    {formatCount(hidden, 'notice concerns', 'notices concern')} only populations or sexes that the filters leave
    out.
    <button type="button" class="link" onclick={() => (showsAll = !showsAll)}>
      {showsAll ? 'Follow the filters' : 'Show all notices'}
    </button>
  </p>
{/if}
{#each groupBy(showsAll && hidden > 0 ? report.notices : notices, ({ level }) => level) as [level, alike] (level)}
  <section class="stack tight">
    <h2>{HEADINGS[level]}</h2>
    {#each alike as notice, index (index)}
      {@const { text, places } = partsOf(notice)}
      <Notice {level} message={text} {places}>
        <NoticeCells {notice} labels={report.labels} />
        <RemedyButton {analysis} {notice} />
      </Notice>
    {/each}
  </section>
{/each}
{#if report.notices.length === 0}
  <Notice
    level="success"
    message="The data were used as they are: nothing was assumed, replaced or left out."
  />
{/if}
