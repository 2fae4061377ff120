<script lang="ts">
  import { tick } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Checkbox from '../../components/Checkbox.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import BreakOffer from '../BreakOffer.svelte';
  import type { Draft } from '../draft.svelte.ts';
  import { without, type OptionField } from '../shape.ts';
  import IndicatorNote from './IndicatorNote.svelte';
  import { isSingleControl } from './kinds.ts';
  import NotOffered from './NotOffered.svelte';
  import ValueInput from './ValueInput.svelte';

  interface Props {
    draft: Draft;
    field: OptionField;
    /** The keyboard starts here. */
    focused: boolean;
  }

  let { draft, field, focused }: Props = $props();

  const { scope, inputs } = $derived(draft);
  const value = $derived(draft.options[field.name]);
  const listed: number[] = $derived(Array.isArray(value) ? value : []);
  const proposals = $derived(draft.proposals.filter(({ option }) => option === field.name));
  const problem = $derived(draft.verdict.problems.get(field.name));
  /** What is chosen stays on offer, or it could not be taken back. */
  const lacks = $derived(
    draft.verdict.lacks.filter(
      (lack) => lack.option === field.name && ![value ?? field.fallback].flat().includes(lack.value),
    ),
  );
  const offered = $derived(
    without(
      field,
      lacks.map((lack) => lack.value),
    ),
  );
  const onchange = (next: unknown): void => draft.setOption(field, next);

  /** After the page, which gives the focus to its title. */
  function takeFocus(marker: HTMLElement): void {
    void tick().then(() => {
      const row = marker.parentElement;
      row?.querySelector<HTMLElement>('input, select, button')?.focus();
      row?.scrollIntoView({ block: 'center' });
    });
  }
</script>

<Field
  beside
  label={field.label}
  help={field.help}
  error={problem?.level === 'mistake' ? problem.text : undefined}
  group={!isSingleControl(field)}
>
  {#snippet children(control)}
    {#if focused}<span hidden {@attach takeFocus}></span>{/if}
    <ValueInput field={offered} {scope} {value} {control} {onchange} />
    <NotOffered {field} {lacks} />
    {#if problem?.level === 'doubt'}
      {@const { text } = problem}
      <Notice level="warning" alert message={text}>
        <Checkbox
          label="Go on all the same"
          bind:checked={() => !draft.blocking.includes(field.name), (on) => draft.setMeant(text, on)}
        />
      </Notice>
    {/if}
    {#if field.name === 'indicators'}<IndicatorNote options={draft.options} states={scope.states} />{/if}
    {#each proposals as proposal, index (index)}
      {@const proposed = proposal.value}
      {@const taken = listed.includes(proposed)}
      {@const dataset = proposal.series && inputs.find(({ role }) => role === proposal.role)?.dataset}
      <Notice message={proposal.reason}>
        <div class="offers row">
          {#if dataset}<BreakOffer {proposal} {dataset} />{/if}
          <Button
            small
            onclick={() =>
              onchange(
                taken
                  ? listed.filter((one) => one !== proposed)
                  : [...listed, proposed].sort((a, b) => a - b),
              )}
          >
            {taken ? 'Remove' : 'Add'}
            {proposed}{dataset && !taken ? ' for all in this analysis' : ''}
          </Button>
        </div>
      </Notice>
    {/each}
  {/snippet}
</Field>

<style>
  .offers {
    margin-top: var(--space-2);
  }
</style>
