<script lang="ts">
  import type { ShownNotice } from '../../core/report/shown.ts';
  import RemedyButton from '../analyses/RemedyButton.svelte';
  import Notice from '../components/Notice.svelte';
  import { allOf } from '../format.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { partsOf, silences } from './notice-parts.ts';

  interface Props {
    analysis: AnalysisSummary;
    notices: ShownNotice[];
    onshow: () => void;
  }

  let { analysis, notices, onshow }: Props = $props();
  const grave = $derived(notices.filter(({ level }) => level !== 'info'));
</script>

{#if grave.length > 0}
  {@const { gist, places } = partsOf(grave[0])}
  <Notice level={grave[0].level}>
    <p>{gist}</p>
    {#if places}<p class="places muted small" title={places}>{places}</p>{/if}
    {#snippet actions()}
      {#if !silences(grave[0])}<div class="remedy"><RemedyButton {analysis} notice={grave[0]} /></div>{/if}
      <button type="button" class="link" onclick={onshow}>
        Read {grave.length > 1 ? `${allOf(grave.length)} warnings` : 'the warning'}
      </button>
    {/snippet}
  </Notice>
{/if}

<style>
  .places {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 1;
    line-clamp: 1;
  }
  .remedy {
    --space-2: 0px;
    max-width: 360px;
  }
  .remedy :global(button) {
    padding-inline: 8px;
  }
</style>
