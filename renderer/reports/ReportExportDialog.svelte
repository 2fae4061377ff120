<script lang="ts">
  import { safeFileName } from '../../core/file-name.ts';
  import type { SavedReport } from '../../project/store/reports.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import { runBusy } from '../state/task.svelte.ts';
  import { isCancelled, messageOf, toast } from '../state/toasts.svelte.ts';
  import CsvFields, { localDialect } from './CsvFields.svelte';

  let { report, onclose }: { report: SavedReport; onclose: () => void } = $props();

  const FORMATS = ['pdf', 'xlsx', 'csv'] as const;
  const CONTENTS = {
    pdf: 'The whole report, with cover, contents, methods and sources.',
    xlsx: 'A sheet for each table and for the figures behind each chart, at full precision.',
    csv: 'The tables and the figures behind the charts, one after another in one file.',
  };

  let format = $state<(typeof FORMATS)[number]>('pdf');
  let dialect = $state.raw(localDialect());
  let failure = $state<string>();

  async function submit(): Promise<void> {
    const input = { reportId: report.id, version: project.version?.id, settings: { format, ...dialect } };
    try {
      const saved = await host.save(`${safeFileName(report.name)}.${format}`, (to) =>
        runBusy('Exporting', 'export.report', { ...input, to }),
      );
      if (!saved) return;
      toast(`Exported as ${format.toUpperCase()}.`);
      onclose();
    } catch (error) {
      if (!isCancelled(error)) failure = messageOf(error);
    }
  }
</script>

<Dialog title="Export this report" {onclose} onsubmit={submit}>
  <div class="stack tight">
    <Segmented
      label="Format"
      choices={FORMATS.map((value) => ({ value, label: value.toUpperCase() }))}
      bind:value={format}
    />
    <p class="muted small">{CONTENTS[format]}</p>
  </div>
  {#if format === 'csv'}<CsvFields bind:dialect />{/if}
  {#if failure}<Notice level="failure" alert message={failure} />{/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">Export</Button>
  {/snippet}
</Dialog>
