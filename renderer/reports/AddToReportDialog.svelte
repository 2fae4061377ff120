<script lang="ts">
  import type { Block } from '../../core/publishing/layout.ts';
  import type { View } from '../../core/report/views/schema.ts';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { createReport } from './actions.ts';
  import OfferList from './OfferList.svelte';
  import SaveReportDialog from './SaveReportDialog.svelte';

  let { analysis, view, onclose }: { analysis: AnalysisSummary; view: View; onclose: () => void } = $props();

  let reportId = $state(project.reports.at(-1)?.id);
  let name = $derived(analysis.name);
  let blocks = $state.raw<Block[]>([]);

  const report = $derived(project.reports.find(({ id }) => id === reportId));
  const complete = $derived(blocks.length > 0 && (report !== undefined || name.trim() !== ''));

  function save(): Promise<{ id: number }> {
    if (!report) return createReport(name, name === analysis.name ? '' : name, blocks);
    const layout = { ...report.layout, blocks: [...report.layout.blocks, ...blocks] };
    return host.call('report.save', { ...report, layout });
  }
</script>

<SaveReportDialog title="Add to report" action="Add" {complete} {save} {onclose}>
  {#if project.reports.length > 0}
    <Field label="Report">
      {#snippet children(control)}
        <Select
          {...control}
          choices={[
            ...project.reports.map((own) => ({ value: own.id, label: own.name })),
            { value: undefined, label: 'A new report' },
          ]}
          bind:value={reportId}
        />
      {/snippet}
    </Field>
  {/if}
  {#if !report}
    <Field label="Name of the new report">
      {#snippet children(control)}<input {...control} maxlength="200" bind:value={name} />{/snippet}
    </Field>
  {/if}
  <OfferList analysisId={analysis.id} {view} whole onchange={(now) => (blocks = now)} />
  <p class="muted small">
    Each part keeps the filters that are on screen, and follows the result when it is refreshed.
  </p>
</SaveReportDialog>
