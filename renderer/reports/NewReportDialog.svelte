<script lang="ts">
  import { joinedBulletins } from '../../core/publishing/composing/joining.ts';
  import Checkbox from '../components/Checkbox.svelte';
  import Field from '../components/Field.svelte';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import { createReport } from './actions.ts';
  import SaveReportDialog from './SaveReportDialog.svelte';

  let { onclose }: { onclose: () => void } = $props();

  /** In the order in which they were ticked. */
  let chosen = $state.raw(project.analyses.length === 1 ? [project.analyses[0].id] : []);
  let typed = $state('');

  const usual = $derived(project.analyses.find(({ id }) => id === chosen[0])?.name);
  const name = $derived(typed.trim() || (usual ?? ''));

  async function save(): Promise<{ id: number }> {
    const offers = await Promise.all(chosen.map((analysisId) => host.call('report.offers', { analysisId })));
    return createReport(name, typed.trim(), joinedBulletins(offers.map(({ bulletin }) => bulletin)));
  }
</script>

<SaveReportDialog title="New report" action="Create" complete={name !== ''} {save} {onclose}>
  <Field label="Name">
    {#snippet children(control)}<input
        {...control}
        maxlength="200"
        placeholder={usual}
        bind:value={typed}
      />{/snippet}
  </Field>
  {#if project.analyses.length > 0}
    <Field
      label="Start from a ready bulletin of"
      help="Each result gives its main points, charts and tables, for you to edit. With none, the report starts empty."
      group
    >
      <div class="stack tight">
        {#each project.analyses as { id, name: label } (id)}
          <Checkbox
            {label}
            checked={chosen.includes(id)}
            onchange={(on) => (chosen = on ? [...chosen, id] : chosen.filter((other) => other !== id))}
          />
        {/each}
      </div>
    </Field>
  {/if}
</SaveReportDialog>
