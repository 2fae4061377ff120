import { InputError } from '../basics/errors.ts';
import { safeFileName } from '../basics/file-name.ts';
import { spreadsheetFile, tableLines } from './csv.ts';
import { csvLine } from '../basics/csv.ts';
import type { Layout } from './layout.ts';
import type { Assets, Result } from './assets.ts';
import { chartPart, composedDocument, resultDocument, tableNamed, type Document } from './document.ts';
import type { ExportSettings } from './settings.ts';
import { aboutRows, tablesOf } from './sheets.ts';
import type { ShownChart, ShownReport, ShownTable } from '../report/shown.ts';

/** A file's content. A long table's pieces are made as they are taken. */
type Pieces = Iterable<Uint8Array>;

// The writers are large, and load only when their format is asked for.
const workbook = async (document: Document): Promise<Pieces> =>
  (await import('./xlsx.ts')).workbookOf(document);

const pdf = async (document: Document, assets: Assets): Promise<Pieces> => [
  await (await import('./pdf.ts')).pdfOf(document, assets),
];

function aboutLines(document: Document, settings: ExportSettings): string[] {
  return aboutRows(document).map((row) => csvLine(row, settings));
}

/** The charts that a file of this format draws. */
export function chartsExported({ charts }: ShownReport, { format, chart }: ExportSettings): ShownChart[] {
  if (format === 'svg' || format === 'png') return charts.filter(({ id }) => id === (chart ?? charts[0].id));
  return format === 'pdf' ? charts : [];
}

/** Whether a file of this format needs the table's rows. */
export function isExported(table: ShownTable, report: ShownReport, settings: ExportSettings): boolean {
  const { format, detail } = settings;
  if (format === 'csv') return table.id === (settings.table ?? report.tables[0].id);
  const isDrawn = chartsExported(report, settings).some((chart) => chart.table === table.id);
  return isDrawn || format === 'xlsx' || (format === 'pdf' && (detail || !table.detail));
}

export async function exportResult(
  result: Result,
  settings: ExportSettings,
  assets: Assets,
): Promise<Pieces> {
  if (settings.format === 'csv')
    return spreadsheetFile(tableLines(tableNamed(result, settings.table), settings));
  if (settings.format === 'xlsx') return workbook(resultDocument(result, settings, true));
  if (settings.format === 'pdf') return pdf(resultDocument(result, settings), assets);
  const part = chartPart(result, settings.chart, settings.picks);
  return [await (await import('./picture.ts')).chartPicture(part, settings.format, assets)];
}

/** One CSV file for each table, and one with the notices, the method and the sources. */
export function exportTables(result: Result, settings: ExportSettings): [name: string, content: Pieces][] {
  const document = resultDocument(result, settings, true);
  return [
    ...tablesOf(document).map((table): [string, Pieces] => [
      `${safeFileName(table.id)}.csv`,
      spreadsheetFile(tableLines(table, settings)),
    ]),
    ['about.csv', spreadsheetFile(aboutLines(document, settings))],
  ];
}

export async function exportComposed(
  layout: Layout,
  results: Map<number, Result>,
  settings: ExportSettings,
  assets: Assets,
): Promise<Pieces> {
  const document = composedDocument(layout, results, settings);
  if (settings.format === 'xlsx') return workbook(document);
  if (settings.format === 'pdf') return pdf(document, assets);
  if (settings.format !== 'csv')
    throw new InputError('A report is exported as PDF, XLSX or CSV. Export a single chart from its result.');
  const tables = tablesOf(document).flatMap((table) => [
    [csvLine([table.title], settings)],
    tableLines(table, settings),
    [''],
  ]);
  return spreadsheetFile(...tables, aboutLines(document, settings));
}
