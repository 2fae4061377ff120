import { listOf } from '../basics/text.ts';
import { mappingFor } from './answers.ts';
import { boundariesPreview } from './boundaries/inspect.ts';
import { readBoundaries } from './boundaries/read.ts';
import { holdsBoundaries } from './boundaries/recognise.ts';
import { reporting, type Choice } from './choose-tables.ts';
import { cellAt, labelsOf, type Dataset } from '../dataset/dataset.ts';
import { groupFiles, type FileGroup } from './group-files.ts';
import type { InputFile } from './input-file.ts';
import type { DatasetInspection, Inspection, ReadOptions, TableInspection } from './inspection.ts';
import { interpret, publishersOf, type Interpretation } from './interpret.ts';
import { KIND_LABELS, type Kind } from '../dataset/kinds.ts';
import { Findings } from './mapping/findings.ts';
import { distinctCells, headerOf } from './mapping/header.ts';
import { inspectMicrodata } from './microdata/inspect.ts';
import { signatureOf } from './signature.ts';
import { sourceObject, type Source, type SourceObject } from './source.ts';
import { unpackSource } from './unpack-source.ts';

const PREVIEW_ROWS = 50;

async function inspectTable({ table, recognition }: Choice, source: SourceObject): Promise<TableInspection> {
  const { file, sheet, format, delimiter } = table;
  const mapping = recognition?.mapping ?? mappingFor(source, file, sheet);
  const header = recognition?.header ?? headerOf(table, mapping);
  // A fault further down the file is among the problems already.
  const labels = await reporting(table, new Findings(), () =>
    distinctCells(table, header, [...header.names.keys()]),
  );
  return {
    file,
    sheet,
    format,
    recognised: recognition?.publisher ?? '',
    rows: table.head.slice(0, header.row + PREVIEW_ROWS),
    columns: header.names.map((name, column) => ({ name, labels: labels?.[column] ?? [] })),
    mapping: { ...(delimiter && { delimiter }), ...mapping },
  };
}

function previewOf(dataset: Dataset | undefined): DatasetInspection['preview'] {
  if (dataset?.kind === 'boundaries')
    return boundariesPreview(dataset as Dataset<'boundaries'>, PREVIEW_ROWS);
  const length = dataset?.length ?? 0;
  const columns = Object.values(dataset?.columns ?? {});
  const rows = Array.from({ length: Math.min(length, PREVIEW_ROWS) }, (_, row) =>
    columns.map((column) => cellAt(column, row)),
  );
  return { columns: Object.keys(dataset?.columns ?? {}), rows, length };
}

function nameOf(kind: Kind | undefined, populations: readonly string[], file: string): string {
  if (!kind || populations.length === 0) return file;
  return `${KIND_LABELS[kind]}, ${populations.length > 3 ? `${populations.length} populations` : listOf(populations)}`;
}

/** What differs between tables and survey microdata. */
type Found = Omit<DatasetInspection, 'name' | 'fileIndices' | 'source' | 'preview' | 'populations'> & {
  dataset?: Dataset;
};

async function inspectTables(
  source: SourceObject,
  { kind, choices, dataset, findings }: Interpretation,
): Promise<Found> {
  const tables: TableInspection[] = [];
  for (const choice of choices.filter(({ isUsed }) => isUsed))
    tables.push(await inspectTable(choice, source));
  const { questions, problems, problemCount, notices } = findings;
  return {
    kind,
    dataset,
    signature: signatureOf(choices.map(({ table }) => table)),
    recognised: publishersOf(choices),
    sheets: choices.flatMap(({ table: { file, sheet, isHidden = false }, isUsed }) =>
      sheet === undefined ? [] : [{ file, name: sheet, used: isUsed, hidden: isHidden }],
    ),
    tables,
    questions,
    problems,
    problemCount,
    notices,
    ready: dataset !== undefined && findings.isClear,
  };
}

async function inspectRespondents(
  source: SourceObject,
  files: readonly InputFile[],
  options: ReadOptions,
): Promise<Found> {
  const { inspection: microdata, dataset } = await inspectMicrodata(source, files, options);
  const { signature, recognised, notices } = microdata;
  const problems = microdata.problems.map((message) => ({ file: files[0].name, message }));
  return {
    kind: 'survey',
    dataset,
    microdata,
    signature,
    recognised,
    sheets: [],
    tables: [],
    questions: [],
    problems,
    problemCount: problems.length,
    notices,
    ready: dataset !== undefined,
  };
}

async function inspectGroup(
  { source, fileIndices }: FileGroup,
  files: readonly InputFile[],
  options: ReadOptions,
): Promise<DatasetInspection> {
  const findings = new Findings();
  const opened = await reporting({ file: files[0].name }, findings, async () => {
    const unpacked = await unpackSource(source, files);
    if (await holdsBoundaries(unpacked, source.kind ?? options.kind)) {
      const { dataset, signature, recognised, notices } = await readBoundaries(
        source,
        unpacked,
        options.kind,
      );
      const found = await inspectTables(source, { kind: 'boundaries', choices: [], dataset, findings });
      return { ...found, signature, recognised, notices };
    }
    const interpretation = await interpret(source, unpacked, options);
    return interpretation.kind === 'survey'
      ? inspectRespondents(source, unpacked, options)
      : inspectTables(source, interpretation);
  });
  const { dataset, ...found } =
    opened ?? (await inspectTables(source, { kind: source.kind, choices: [], findings }));
  const populations = dataset ? labelsOf(dataset, 'population') : [];
  return {
    ...found,
    name: nameOf(found.kind, populations, files[0].name),
    fileIndices,
    source,
    preview: previewOf(dataset),
    populations,
  };
}

/**
 * What the import screen shows. Bad data end in problems and questions, never in an exception.
 * A source that only lists files is sorted into the datasets that they form.
 */
export async function inspectSource(
  given: Source,
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<Inspection> {
  const source = sourceObject(given);
  const { files: paths, skipHidden, ...mapping } = source;
  const isBare = Object.values(mapping).every((value) => value === undefined);
  const groups = isBare
    ? (await groupFiles(paths, files, options.kind, skipHidden)).map((group) => ({
        ...group,
        source: { ...group.source, ...(skipHidden && { skipHidden }) },
      }))
    : [{ source, fileIndices: [...files.keys()] }];
  const datasets: DatasetInspection[] = [];
  for (const [i, group] of groups.entries()) {
    const progress = (done: number): void => options.progress?.((i + done) / groups.length);
    datasets.push(
      await inspectGroup(
        group,
        group.fileIndices.map((index) => files[index]),
        { ...options, progress },
      ),
    );
  }
  return { datasets };
}
