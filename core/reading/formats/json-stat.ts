import { z } from 'zod';
import { InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { firstFree } from '../../basics/text.ts';
import { wholeText, type DecodeOptions } from '../bytes/decode.ts';
import type { InputFile } from '../input-file.ts';
import { entryOf } from '../../dataset/words.ts';
import { damaged } from '../../dataset/limits.ts';
import { parseAge } from '../labels/age.ts';
import { namesField } from '../labels/column-names.ts';
import { parseYear } from '../labels/period.ts';
import { findQuantity } from '../labels/quantity.ts';
import { parseSex } from '../labels/sex.ts';
import { cubeTable, withUnit, type Category, type Dimension } from './cube.ts';
import { numberCell, type Table } from './table.ts';

const text = z.string().optional().catch(undefined);
const unitSchema = z.object({
  label: text,
  base: text,
  symbol: text,
  multiplier: z.coerce.number().catch(0),
});

const dimensionSchema = z.object({
  label: text,
  category: z.object({
    index: z.union([z.array(z.string()), z.record(z.string(), z.number())]).optional(),
    label: z.record(z.string(), z.string()).optional(),
    unit: z.record(z.string(), unitSchema).optional(),
  }),
});

const cells = z.custom<Record<string, unknown>>((value) => typeof value === 'object' && value !== null);
const ids = z.array(z.string()).optional();
const roles = z.object({ time: ids, geo: ids, metric: ids }).optional().catch(undefined);

/** Version 2 has `id` and `role` on the dataset, and version 1 within `dimension`. */
const datasetSchema = z.object({
  label: text,
  id: ids,
  role: roles,
  dimension: z.record(z.string(), z.unknown()),
  value: cells,
  status: z.union([z.string(), cells]).nullish(),
});
type JsonStat = z.output<typeof datasetSchema>;

const collectionSchema = z.object({ link: z.object({ item: z.array(z.unknown()) }) });
const MOST_DEPTH = 10;

export function isJson(start: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[{[])/.test(start);
}

/** Eurostat's dimensions whose ids say the same in every language, as their labels do not. */
const CODED = ['unit', 'lev_limit', 'levels'];

/** The id takes the label's place where it can be read and the label cannot. A mere number is no such id. */
function cellFor(dimension: string, field: string | undefined, code: string, label: string): string {
  if (field === 'year') return !parseYear(label) && parseYear(code) ? code : label;
  if (!/\p{L}|\d[-+]/u.test(code) || code === label) return label;
  if (field === 'sex') return !parseSex(label) && parseSex(code) ? code : label;
  if (field === 'age') return parseAge(label) === undefined && parseAge(code) !== undefined ? code : label;
  const isTelling =
    field === 'quantity' ? !findQuantity(label) && findQuantity(code) : CODED.includes(dimension);
  return isTelling ? `${code}: ${label}` : label;
}

function withUnitOf(label: string, unit: z.output<typeof unitSchema> | undefined): string {
  const name = unit?.label ?? unit?.base;
  const scale = { 3: 'thousands', 6: 'millions' }[unit?.multiplier ?? 0];
  return withUnit(name ? `${label} (${name})` : label, scale ?? unit?.symbol);
}

function dimensionOf(file: string, id: string, dataset: JsonStat): Dimension {
  const parsed = dimensionSchema.safeParse(entryOf(dataset.dimension, id));
  if (!parsed.success) throw damaged(file, `its dimension "${id}" is not described`);
  const { label: title = id, category } = parsed.data;
  const { index, label: labels, unit } = category;
  const { time, geo, metric } = dataset.role ?? roles.parse(dataset.dimension.role) ?? {};
  const role =
    (time?.includes(id) && 'year') ||
    (geo?.includes(id) && 'population') ||
    ['sex', 'age', 'year'].find((field) => [id, title].some((name) => namesField(name, field)));
  const field = role ?? (metric?.includes(id) || /^(indic_|hlth_hle)/.test(id) ? 'quantity' : undefined);
  const codes = Array.isArray(index)
    ? index
    : Object.keys(index ?? labels ?? {}).sort((a, b) => (index ? index[a] - index[b] : 0));
  const categories = codes.map((code): Category => {
    const label = entryOf(labels, code) ?? code;
    return { code, label, cell: withUnitOf(cellFor(id, field, code, label), entryOf(unit, code)) };
  });
  // Eurostat's short ids, such as geo and lev_limit, say more than its labels.
  return { name: /^[a-z][a-z_\d]+$/.test(id) ? id : title, categories, role };
}

function datasetTable(file: string, sheet: string | undefined, dataset: JsonStat): Table {
  const { value, status } = dataset;
  const flagAt = (index: number): string => {
    const flag =
      typeof status === 'string'
        ? status
        : status?.[Array.isArray(status) && status.length === 1 ? 0 : index];
    return typeof flag === 'string' ? flag : '';
  };
  const valueAt = (index: number): string => {
    const own = value[index];
    if (typeof own === 'number') return numberCell(own);
    // PxWeb gives PC-Axis's nil as a status.
    return typeof own === 'string' ? own : flagAt(index) === '-' ? '0' : '..';
  };
  const order = dataset.id ?? ids.catch([]).parse(dataset.dimension.id) ?? [];
  return cubeTable(
    { file, sheet, format: 'JSON-stat' },
    {
      titles: [dataset.label ?? ''],
      dimensions: order.map((id) => dimensionOf(file, id, dataset)),
      valueCount: Array.isArray(value) ? value.length : undefined,
      valueAt,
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

/** The item if it is a dataset, or those that it embeds if it is a collection. */
function datasetsIn(item: unknown, depth = 0): JsonStat[] {
  const dataset = datasetSchema.safeParse(item);
  if (dataset.success) return [dataset.data];
  const items = depth < MOST_DEPTH ? collectionSchema.safeParse(item).data?.link.item : undefined;
  return (items ?? []).flatMap((own) => datasetsIn(own, depth + 1));
}

/** Reads a JSON-stat dataset, or each dataset of a collection or a version 1 bundle as if it were a sheet. */
export async function jsonStatTables(file: InputFile, options: DecodeOptions): Promise<Table[]> {
  const root = parseJson(file.name, await wholeText(file, options));
  const names: string[] = [];
  const tables =
    'dimension' in root || 'link' in root
      ? datasetsIn(root).map((dataset) => {
          names.push(firstFree(dataset.label || 'dataset', names));
          return datasetTable(file.name, 'dimension' in root ? undefined : names.at(-1), dataset);
        })
      : Object.entries(root).flatMap(([name, item]) =>
          datasetsIn(item).map((own) => datasetTable(file.name, name, own)),
        );
  if (tables.length > 0) return tables;
  throw new InputError(
    collectionSchema.safeParse(root).success
      ? msg('{file} is a JSON-stat collection that only links to its datasets. Download those.', {
          file: file.name,
        })
      : msg('{file} is JSON, but not a JSON-stat dataset. Export the table as JSON-stat or CSV.', {
          file: file.name,
        }),
  );
}
