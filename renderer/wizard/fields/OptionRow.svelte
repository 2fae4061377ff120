<script lang="ts">
  import type { Proposal } from '../../../core/analyses/definition.ts';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import BreakOffer from '../BreakOffer.svelte';
  import type { Input } from '../inputs.ts';
  import { isSingleControl } from './kinds.ts';
  import type { InputProps } from './types.ts';
  import ValueInput from './ValueInput.svelte';

  interface Props extends InputProps<unknown> {
    error?: string;
    proposals: Proposal[];
    inputs: Input[];
  }

  let { field, scope, value, onchange, error, proposals, inputs }: Props = $props();
  const listed: number[] = $derived(Array.isArray(value) ? value : []);
</script>

<Field beside label={field.label} help={field.help} {error} group={!isSingleControl(field)}>
  {#snippet children(control)}
    <ValueInput {field} {scope} {value} {control} {onchange} />
    {#if field.name === 'indicators' && scope.states.length > 1 && Object.keys(value ?? {}).length === 0}
      <Notice
        message="Which of these states count as healthy? Add an indicator and tick them. Call it dfle if they are free of lasting limitation, or hle if they mean good health. Without one, each state is reported under its own name."
      />
    {/if}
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
