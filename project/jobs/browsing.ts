import { InputError } from '../../core/basics/errors.ts';
import { boundariesOf } from '../../core/dataset/boundaries.ts';
import { coverageGrid } from '../../core/dataset/coverage.ts';
import { cellAt, type Dataset } from '../../core/dataset/dataset.ts';
import { diffDatasets } from '../../core/dataset/diff.ts';
import { searchRows, type RowSearch } from '../../core/dataset/search.ts';
import { inspectSource } from '../../core/reading/inspect.ts';
import type { Inspection } from '../../core/reading/inspection.ts';
import { datasetPicture } from '../../core/report/dataset-picture.ts';
import type { projectBoundaries } from '../../core/report/maps/projecting.ts';
import { listedNotice } from '../../core/report/shown.ts';
import { inputFile } from '../files.ts';
import { unpackDataset, type PackedDataset } from '../store/packing.ts';
import type { DiskSource } from './reading.ts';

export async function inspect({ source, files, kind }: DiskSource): Promise<Inspection> {
  const inspection = await inspectSource(source, files.map(inputFile), { kind });
  const datasets = inspection.datasets.map((own) => ({ ...own, notices: own.notices.map(listedNotice) }));
  return { ...inspection, datasets };
}

export function search({ packed, most, ...wanted }: RowSearch & { packed: PackedDataset; most: number }): {
  count: number;
  rows: ReturnType<typeof cellAt>[][];
} {
  const dataset = unpackDataset(packed);
  const found = searchRows(dataset, wanted);
  const columns = Object.values(dataset.columns);
  return {
    count: found.length,
    rows: found.slice(0, most).map((row) => columns.map((column) => cellAt(column, row))),
  };
}

export function view({ packed, ...filter }: { packed: PackedDataset; population?: string; sex?: string }): {
  grid: ReturnType<typeof coverageGrid>;
  picture: ReturnType<typeof datasetPicture>;
} {
  const dataset = unpackDataset(packed);
  return { grid: coverageGrid(dataset, filter), picture: datasetPicture(dataset, filter) };
}

export async function outlines(packed: PackedDataset): Promise<ReturnType<typeof projectBoundaries>> {
  if (packed.kind !== 'boundaries') throw new InputError('That dataset holds no boundaries.');
  const boundaries = boundariesOf(unpackDataset(packed) as Dataset<'boundaries'>);
  return (await import('../../core/report/maps/projecting.ts')).projectBoundaries(
    boundaries,
    boundaries.map(({ population }) => population),
  );
}

export function diff({
  before,
  after,
}: Record<'before' | 'after', PackedDataset>): ReturnType<typeof diffDatasets> {
  return diffDatasets(unpackDataset(before), unpackDataset(after));
}
