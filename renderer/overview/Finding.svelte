<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Status from '../analyses/Status.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import { figuresAt } from '../result/figures.ts';
  import KeyFigures from '../result/KeyFigures.svelte';
  import { go } from '../state/navigation.svelte.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { findingOf } from '../analyses/actions.ts';

  let { analysis }: { analysis: AnalysisSummary } = $props();
  const { id, name, run, outOfDate } = $derived(analysis);
  const figures = $derived(figuresAt(run.figures, run.focus).slice(0, 3));
</script>

<Card title={name}>
  {#snippet actions()}
    {#if outOfDate.length > 0 || run.dropped}<Status {analysis} />{/if}
    <Button
      small
      icon={ArrowRight}
      aria-label="Open {name}"
      onclick={() => go({ screen: 'result', analysisId: id })}
    >
      Open
    </Button>
  {/snippet}
  <p>{findingOf(analysis)}</p>
  {#if figures.length > 0}<KeyFigures {figures} toAge={analysis.specification.options.toAge} />{/if}
</Card>
