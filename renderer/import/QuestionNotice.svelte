<script lang="ts">
  import type { Question } from '../../core/reading/inspection.ts';
  import type { Mapping } from '../../core/reading/source.ts';
  import { capitalised } from '../../core/basics/text.ts';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import Select from '../components/Select.svelte';
  import { fieldName } from './field-names.ts';

  interface Props {
    question: Question;
    namesFile: boolean;
    onanswer: (mapping: Mapping) => void;
  }

  let { question, namesFile, onanswer }: Props = $props();
  let typed = $state('');

  const MOST_BUTTONS = 7;
  const choices = $derived([
    { value: undefined, label: 'Choose…', disabled: true },
    ...question.answers.map(({ label, mapping }) => ({
      value: mapping,
      label: capitalised(fieldName(label)),
    })),
  ]);

  function submit(event: SubmitEvent, field: string): void {
    event.preventDefault();
    onanswer({ constants: { [field]: typed.trim() } });
  }
</script>

<Notice
  level={question.required ? 'warning' : 'info'}
  title={question.text}
  message={namesFile ? question.file : undefined}
>
  <div class="row answers" role="group" aria-label={question.text}>
    {#if question.answers.length > MOST_BUTTONS}
      <Select
        aria-label="Answer"
        {choices}
        value={undefined}
        onchange={(mapping) => mapping && onanswer(mapping)}
      />
    {:else}
      {#each choices.slice(1) as { label, value } (label)}
        <Button small onclick={() => value && onanswer(value)}>{label}</Button>
      {/each}
    {/if}
    {#if question.field}
      {@const field = question.field}
      <form class="row" onsubmit={(event) => submit(event, field)}>
        <input aria-label="{fieldName(field)} of these figures" bind:value={typed} />
        <Button type="submit" disabled={typed.trim() === ''}>Set {field}</Button>
      </form>
    {/if}
  </div>
</Notice>

<style>
  .answers {
    margin-top: var(--space-2);
  }
</style>
