import { z } from 'zod';
import { InputError } from '../../basics/errors.ts';
import { wholeText, type DecodeOptions } from '../bytes/decode.ts';
import type { InputFile } from '../input-file.ts';
import { entryOf } from '../../dataset/words.ts';
import { damaged } from '../../dataset/limits.ts';
import { cubeTable, type Dimension } from './cube.ts';
import { numberCell, type Table } from './table.ts';

const dimensionSchema = z.object({
  label: z.string().optional(),
  category: z.object({
    index: z.union([z.array(z.string()), z.record(z.string(), z.number())]).optional(),
    label: z.record(z.string(), z.string()).optional(),
    unit: z
      .record(z.string(), z.object({ label: z.string().optional(), base: z.string().optional() }))
      .optional(),
  }),
});

const cells = z.custom<Record<string, unknown>>((value) => typeof value === 'object' && value !== null);

/** Version 2 has `id` on the dataset, and version 1 within `dimension`. */
const datasetSchema = z.object({
  label: z.string().optional(),
  id: z.array(z.string()).optional(),
  dimension: z.looseObject({ id: z.array(z.string()).optional() }),
  value: cells,
  status: z.union([z.string(), cells]).nullish(),
});

export function isJson(start: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[{[])/.test(start);
}

function dimensionOf(file: string, id: string, description: unknown): Dimension {
  const parsed = dimensionSchema.safeParse(description);
  if (!parsed.success) throw damaged(file, `its dimension "${id}" is not described`);
  const { index, label, unit } = parsed.data.category;
  const codes = Array.isArray(index)
    ? index
    : Object.keys(index ?? label ?? {}).sort((a, b) => (index ? index[a] - index[b] : 0));
  const labels = codes.map((code) => {
    const own = entryOf(unit, code);
    const unitName = own?.label ?? own?.base;
    return `${entryOf(label, code) ?? code}${unitName ? ` (${unitName})` : ''}`;
  });
  // Eurostat's short ids, such as geo and lev_limit, say more than its labels.
  return { name: /^[a-z][a-z_\d]+$/.test(id) ? id : (parsed.data.label ?? id), labels };
}

function cellOf(value: unknown): string {
  if (typeof value === 'number') return numberCell(value);
  return typeof value === 'string' ? value : '..';
}

function datasetTable(
  file: string,
  sheet: string | undefined,
  dataset: z.output<typeof datasetSchema>,
): Table {
  const { value, status, dimension } = dataset;
  const flagAt = (index: number): string => {
    const flag =
      typeof status === 'string'
        ? status
        : status?.[Array.isArray(status) && status.length === 1 ? 0 : index];
    return typeof flag === 'string' ? flag : '';
  };
  return cubeTable(
    { file, sheet, format: 'JSON-stat' },
    {
      titles: [dataset.label ?? ''],
      dimensions: (dataset.id ?? dimension.id ?? []).map((id) =>
        dimensionOf(file, id, entryOf(dimension, id)),
      ),
      valueCount: Array.isArray(value) ? value.length : undefined,
      valueAt: (index) => cellOf(value[index]),
      flagAt: status ? flagAt : undefined,
    },
  );
}

function parseJson(name: string, text: string): object {
  try {
    return JSON.parse(text) as object;
  } catch {
    throw damaged(name, 'it is not valid JSON');
  }
}

/** Reads a JSON-stat 2 dataset, or each dataset of a version 1 bundle as if it were a sheet. */
export async function jsonStatTables(file: InputFile, options: DecodeOptions): Promise<Table[]> {
  const root = parseJson(file.name, await wholeText(file, options));
  const candidates: [string | undefined, unknown][] =
    'dimension' in root ? [[undefined, root]] : Object.entries(root);
  const tables = candidates.flatMap(([name, candidate]) => {
    const dataset = datasetSchema.safeParse(candidate);
    return dataset.success ? [datasetTable(file.name, name, dataset.data)] : [];
  });
  if (tables.length > 0) return tables;
  throw new InputError(
    `${file.name} is JSON, but not a JSON-stat dataset. Export the table as JSON-stat or CSV.`,
  );
}
