<script lang="ts">
  import { safeFileName } from '../../core/basics/file-name.ts';
  import type { SavedReport } from '../../project/store/reports.ts';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import { runBusy } from '../state/task.svelte.ts';
  import { toast } from '../state/toasts.svelte.ts';
  import CsvFields, { localDialect } from './CsvFields.svelte';
  import FormatDialog from './FormatDialog.svelte';

  let { report, onclose }: { report: SavedReport; onclose: () => void } = $props();

  const FORMATS = ['pdf', 'xlsx', 'csv'] as const;
  const CONTENTS = {
    pdf: 'The whole report, with cover, contents, methods and sources.',
    xlsx: 'A sheet for each table and for the figures behind each chart, at full precision.',
    csv: 'The tables and the figures behind the charts, one after another in one file.',
  };

  let format = $state<(typeof FORMATS)[number]>('pdf');
  let dialect = $state.raw(localDialect());

  async function save(): Promise<boolean> {
    const input = { reportId: report.id, version: project.version?.id, settings: { format, ...dialect } };
    const saved = await host.save(`${safeFileName(report.name)}.${format}`, (to) =>
      runBusy('Exporting', 'export.report', { ...input, to }),
    );
    if (saved) toast(`Exported as ${format.toUpperCase()}.`);
    return saved;
  }
</script>

<FormatDialog title="Export this report" formats={FORMATS} contents={CONTENTS} bind:format {save} {onclose}>
  {#if format === 'csv'}<CsvFields bind:dialect />{/if}
</FormatDialog>
