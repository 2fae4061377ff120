<script lang="ts">
  import { untrack } from 'svelte';
  import type { Notice as Warning } from '../../core/basics/notices.ts';
  import { labelledWording } from '../../core/analyses/wording.ts';
  import { spellNotice } from '../../core/basics/notice-text.ts';
  import { capitalised } from '../../core/basics/text.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import { withPlaces } from '../result/notice-parts.ts';
  import { keyless } from '../state/keyless.ts';
  import { Task } from '../state/task.svelte.ts';
  import { isBadInput, isCancelled, messageOf } from '../state/toasts.svelte.ts';
  import type { Draft } from './draft.svelte.ts';
  import FieldLink from './FieldLink.svelte';
  import { describeRemedy } from './remedies.ts';
  import type { Wizard } from './wizard.svelte.ts';

  let { wizard, draft }: { wizard: Wizard; draft: Draft } = $props();

  const MOST_WARNINGS = 6;
  const task = new Task();
  let warnings = $state.raw<Warning[]>();
  const failure = $derived(wizard.refusal);
  let fault = $state<string>();
  let showsAll = $state(false);
  let status = $state<HTMLElement>();
  const wording = $derived(labelledWording(draft.analysis.id));

  $effect(() => {
    const { specification } = draft;
    warnings = undefined;
    untrack(() => task.run('analysis.warnings', { specification })).then(
      (found) => (warnings = found),
      (error: unknown) => {
        if (isBadInput(error)) wizard.refusal = messageOf(error);
        else if (!isCancelled(error)) fault = messageOf(error);
      },
    );
    return () => {
      task.cancel();
      [wizard.refusal, fault] = [undefined, undefined];
    };
  });

  function apply(change: Record<string, unknown>): void {
    // The button goes with its warning.
    status?.focus();
    draft.applyRemedy(change);
  }
</script>

<Card title="What the data show">
  <p class="muted" role="status" tabindex="-1" bind:this={status}>
    {#if failure}
      These data and options would give no result.
    {:else if fault}
      The data could not be looked at before the run. {fault}
    {:else if !warnings}
      Looking at the data…
    {:else if warnings.length === 0}
      No warning so far. The run may add its own.
    {:else}
      The result will carry {warnings.length === 1 ? 'this warning' : `these ${warnings.length} warnings`}.
    {/if}
  </p>
  {#if failure}
    <Notice level="failure" message={failure}>
      <FieldLink {wizard} text={failure} />
    </Notice>
  {/if}
  {#each (warnings ?? []).slice(0, showsAll ? undefined : MOST_WARNINGS) as warning, index (index)}
    {@const text = keyless(spellNotice(warning, wording, draft.scope.populations.length))}
    {@const change = warning.remedy?.options}
    {@const remedy = describeRemedy(change, draft.shownFields)}
    <Notice level={warning.level} {...withPlaces(text)}>
      {#if change && remedy}
        <div class="remedy"><Button small onclick={() => apply(change)}>{capitalised(remedy)}</Button></div>
      {:else}
        <FieldLink {wizard} {text} />
      {/if}
    </Notice>
  {/each}
  {#if !showsAll && warnings && warnings.length > MOST_WARNINGS}
    <div><Button small onclick={() => (showsAll = true)}>Show all {warnings.length} warnings</Button></div>
  {/if}
</Card>

<style>
  .remedy {
    margin-top: var(--space-2);
  }
  [role='status'] {
    outline: none;
  }
</style>
