<script lang="ts">
  import { EXPORT_FORMATS, type ExportFormat } from '../../core/publishing/settings.ts';
  import { PAPERS } from '../../core/publishing/layout.ts';
  import type { Picks } from '../../core/basics/keys.ts';
  import type { ShownReport } from '../../core/report/shown.ts';
  import Checkbox from '../components/Checkbox.svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import type { AnalysisSummary } from '../state/types.ts';
  import CsvFields, { localDialect } from './CsvFields.svelte';
  import FormatDialog from './FormatDialog.svelte';
  import { saveResult } from './save-result.ts';

  interface Props {
    analysis: AnalysisSummary;
    report: ShownReport;
    /** What the screen's filters show. */
    picks: Picks;
    onclose: () => void;
  }

  let { analysis, report, picks, onclose }: Props = $props();

  const CONTENTS: Record<ExportFormat, string> = {
    pdf: 'A document with the finding, charts, tables, notices, method and data sources.',
    xlsx: 'A workbook with every table at full precision, and the notices, method and data sources.',
    csv: 'One table at full precision.',
    svg: 'One chart as a vector drawing, with the filters as they are on screen.',
    png: 'One chart as a picture, with the filters as they are on screen.',
  };

  let format = $state<ExportFormat>('pdf');
  let paper = $state<(typeof PAPERS)[number]>('A4');
  let detail = $state(false);
  let filtered = $state(false);
  let dialect = $state.raw(localDialect());
  let table = $derived(report.tables[0].id);
  let chart = $derived(report.charts.at(0)?.id);

  const formats = $derived(
    EXPORT_FORMATS.filter((one) => report.charts.length > 0 || (one !== 'svg' && one !== 'png')),
  );

  function save(): Promise<boolean> {
    const settings = {
      pdf: { paper, detail, picks: filtered ? picks : undefined },
      xlsx: {},
      csv: { table, ...dialect },
      svg: { chart, picks },
      png: { chart, picks },
    }[format];
    return saveResult(analysis, { format, ...settings });
  }
</script>

<FormatDialog title="Export this result" {formats} contents={CONTENTS} bind:format {save} {onclose}>
  {#if format === 'pdf'}
    <Field label="Paper">
      {#snippet children(control)}
        <Select {...control} choices={PAPERS.map((value) => ({ value, label: value }))} bind:value={paper} />
      {/snippet}
    </Field>
    <Checkbox
      label="Finding and charts as filtered on screen"
      help="Otherwise each population and sex gets its own charts, if there are no more than four."
      bind:checked={filtered}
    />
    <Checkbox
      label="Include the long tables"
      help="Every age and step, for audit. This can run to many pages."
      bind:checked={detail}
    />
  {:else if format === 'csv'}
    <Field label="Table">
      {#snippet children(control)}
        <Select
          {...control}
          choices={report.tables.map(({ id, title }) => ({ value: id, label: title }))}
          bind:value={table}
        />
      {/snippet}
    </Field>
    <CsvFields bind:dialect />
  {:else if format !== 'xlsx'}
    <Field label="Chart">
      {#snippet children(control)}
        <Select
          {...control}
          choices={report.charts.map(({ id, title }) => ({ value: id, label: title }))}
          bind:value={chart}
        />
      {/snippet}
    </Field>
  {/if}
</FormatDialog>
