import { InputError } from '../basics/errors.ts';
import { safeFileName } from '../basics/file-name.ts';
import { spreadsheetText, tableLines } from './csv.ts';
import { csvLine } from '../basics/csv.ts';
import type { Layout } from './layout.ts';
import type { Assets, Result } from './assets.ts';
import { chartPart, composedDocument, resultDocument, tableNamed, type Document } from './document.ts';
import type { ExportSettings } from './settings.ts';
import { aboutRows, tablesOf } from './sheets.ts';

// The writers are large, and load only when their format is asked for.
const workbook = async (document: Document): Promise<Uint8Array> =>
  (await import('./xlsx.ts')).workbookOf(document);

const pdf = async (document: Document, assets: Assets): Promise<Uint8Array> =>
  (await import('./pdf.ts')).pdfOf(document, assets);

function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function aboutLines(document: Document, settings: ExportSettings): string[] {
  return aboutRows(document).map((row) => csvLine(row, settings));
}

export async function exportResult(
  result: Result,
  settings: ExportSettings,
  assets: Assets,
): Promise<Uint8Array> {
  if (settings.format === 'csv')
    return utf8(spreadsheetText(tableLines(tableNamed(result, settings.table), settings)));
  if (settings.format === 'xlsx') return workbook(resultDocument(result, settings, true));
  if (settings.format === 'pdf') return pdf(resultDocument(result, settings), assets);
  return (await import('./picture.ts')).chartPicture(
    chartPart(result, settings.chart, settings.picks),
    settings.format,
    assets,
  );
}

/** One CSV file for each table, and one with the notices, the method and the sources. */
export function exportTables(result: Result, settings: ExportSettings): [name: string, text: string][] {
  const document = resultDocument(result, settings, true);
  return [
    ...tablesOf(document).map((table): [string, string] => [
      `${safeFileName(table.id)}.csv`,
      spreadsheetText(tableLines(table, settings)),
    ]),
    ['about.csv', spreadsheetText(aboutLines(document, settings))],
  ];
}

export async function exportComposed(
  layout: Layout,
  results: Map<number, Result>,
  settings: ExportSettings,
  assets: Assets,
): Promise<Uint8Array> {
  const document = composedDocument(layout, results, settings);
  if (settings.format === 'xlsx') return workbook(document);
  if (settings.format === 'pdf') return pdf(document, assets);
  if (settings.format !== 'csv')
    throw new InputError('A report is exported as PDF, XLSX or CSV. Export a single chart from its result.');
  const tables = tablesOf(document).flatMap((table) => [
    csvLine([table.title], settings),
    ...tableLines(table, settings),
    '',
  ]);
  return utf8(spreadsheetText([...tables, ...aboutLines(document, settings)]));
}
