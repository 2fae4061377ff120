<script lang="ts">
  import { resolveOptions } from '../../core/analyses/run.ts';
  import { attempt } from '../../core/basics/errors.ts';
  import { capitalised, listOf } from '../../core/basics/text.ts';
  import Card from '../components/Card.svelte';
  import Facts from '../components/Facts.svelte';
  import Field from '../components/Field.svelte';
  import { project } from '../state/project.svelte.ts';
  import { describeOptions, describeSexes, describeYears } from './describe.ts';
  import type { Draft } from './draft.svelte.ts';
  import { offeredNeeds } from './inputs.ts';
  import ReviewWarnings from './ReviewWarnings.svelte';
  import { withStateNames } from './state-names.ts';
  import type { Wizard } from './wizard.svelte.ts';

  let { wizard, draft }: { wizard: Wizard; draft: Draft } = $props();

  const { populations, sexes, years, states } = $derived(draft.scope);
  const resolved = $derived(attempt(() => resolveOptions(draft.analysis, draft.options)));
  const options = $derived(resolved.ok ? resolved.value : draft.options);
  const shown = $derived(Object.fromEntries(draft.shownFields.map(({ name }) => [name, options[name]])));
  const named = $derived(withStateNames(shown, draft.fields, states, project.preferences.names));
</script>

<Card>
  <Field label="Name" help="Shown in the list of analyses and in reports.">
    {#snippet children(control)}
      <input {...control} maxlength="200" bind:value={draft.name} />
    {/snippet}
  </Field>
</Card>
{#if draft.analysis.prepare}<ReviewWarnings {wizard} {draft} />{/if}
<div class="halves">
  <Card title="Data">
    <Facts
      facts={[
        ...offeredNeeds(draft.analysis, draft.inputs, draft.available.populations).map(
          (need): [string, string] => [need.label, draft.inputFor(need)?.dataset.name ?? 'None'],
        ),
        ['Populations', listOf(populations, 12)],
        ['Sexes', capitalised(describeSexes(sexes))],
        ['Years', describeYears(years)],
      ]}
    />
  </Card>
  <Card title="Options"><Facts facts={describeOptions(named, draft.fields)} /></Card>
</div>
