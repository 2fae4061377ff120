<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import Page from '../components/Page.svelte';
  import Progress from '../components/Progress.svelte';
  import { go } from '../state/navigation.svelte.ts';
  import DataStep from './DataStep.svelte';
  import OptionsStep from './OptionsStep.svelte';
  import Questions from './Questions.svelte';
  import ReviewStep from './ReviewStep.svelte';
  import Stepper from './Stepper.svelte';
  import { STEPS, type Wizard } from './wizard.svelte.ts';

  let { wizard }: { wizard: Wizard } = $props();

  const { step, draft, task, editing } = $derived(wizard);
  const previous = $derived(STEPS[STEPS.indexOf(step) - 1]);
  const next = $derived(STEPS[STEPS.indexOf(step) + 1]);
  const asking = $derived(step === 'Question');
  const faulty = $derived(draft?.shownFields.filter(({ name }) => draft.problems.has(name)) ?? []);

  function leave(): void {
    wizard.finished = true;
    go(editing ? { screen: 'result', analysisId: editing.id } : { screen: 'analyses' });
  }
</script>

{#key step}
  <Page
    title={asking || !draft ? 'What would you like to know?' : draft.analysis.title}
    subtitle={editing ? `Editing ${editing.name}` : asking ? 'New analysis' : draft?.analysis.question}
  >
    {#snippet actions()}
      <Stepper {wizard} disabled={task.running} onchoose={(chosen) => (wizard.step = chosen)} />
    {/snippet}
    {#if wizard.failure}<Notice
        level="failure"
        alert
        title="The last run gave no result"
        message={wizard.failure}
      />{/if}
    {#if asking || !draft}
      <Questions chosen={draft?.analysis} onchoose={(analysis) => wizard.choose(analysis)} />
    {:else if step === 'Data'}
      <DataStep {draft} />
    {:else if step === 'Options'}
      <OptionsStep {draft} />
    {:else}
      <ReviewStep {draft} />
    {/if}
    {#snippet footer()}
      {#if task.running}
        <Progress label={task.label} fraction={task.fraction} oncancel={() => task.cancel()} />
      {:else}
        <Button variant="ghost" onclick={leave}>Cancel</Button>
        <p class="grow muted small">
          {#if step === 'Options' && faulty.length > 0}To go on, correct “{faulty[0].label}”.{/if}
        </p>
        {#if !asking && wizard.reaches(previous)}<Button onclick={() => (wizard.step = previous)}>
            Back
          </Button>{/if}
        {#if next}
          <Button variant="primary" disabled={!wizard.reaches(next)} onclick={() => (wizard.step = next)}>
            Next
          </Button>
        {:else if draft}
          <Button
            variant="primary"
            icon={Play}
            disabled={draft.name.trim() === ''}
            onclick={() => wizard.run(draft)}
          >
            Run
          </Button>
        {/if}
      {/if}
    {/snippet}
  </Page>
{/key}

<style>
  p {
    text-align: right;
  }
</style>
