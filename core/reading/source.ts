import { z } from 'zod';
import { DELIMITERS } from './formats/table.ts';
import { KINDS } from '../dataset/kinds.ts';
import { surveyShape } from './microdata/schema.ts';

/** Where a label is written when it has no column of its own. */
export const LABEL_PLACES = ['headings', 'sections', 'sheet', 'title'] as const;
export type LabelPlace = (typeof LABEL_PLACES)[number];

export const UNITS = ['one', 'percent', 'per1000', 'per10000', 'per100000', 'thousands', 'millions'] as const;
export type Unit = (typeof UNITS)[number];

export const UNIT_LABELS: Record<Unit, string> = {
  one: 'per person',
  percent: 'per cent',
  per1000: 'per 1,000',
  per10000: 'per 10,000',
  per100000: 'per 100,000',
  thousands: 'thousands',
  millions: 'millions',
};

const name = z.string().min(1);
const cell = z.union([z.string(), z.number()]);

/**
 * How a table becomes a dataset. A field is a column of the tidy form, or `quantity`: the label that says
 * which tidy column a `value` belongs in. What is left out is recognised; `null` undoes what was recognised.
 */
const mappingShape = {
  encoding: name.optional(),
  delimiter: z.enum(DELIMITERS).optional(),
  decimal: z.enum(['.', ',']).optional(),
  /** The last row of the header, counted from 1; 0 if there is no header. */
  headerRow: z.int().min(0).max(200).optional(),
  /** How many rows the header takes. */
  headerRows: z.int().min(1).max(10).optional(),
  /** Field → the column that holds it. */
  columns: z.record(name, name.nullable()).optional(),
  /** Field → its one value. */
  constants: z.record(name, cell).optional(),
  /** Field → where its labels are, if not in a column. */
  readFrom: z.record(name, z.enum(LABEL_PLACES).nullable()).optional(),
  /** With labels in the headings: the columns that hold values. By default, all whose heading can be read. */
  valueColumns: z.array(name).optional(),
  /** Field → label in the file → tidy label, or `null` to leave those rows out. */
  codes: z.record(name, z.record(z.string(), cell.nullable())).optional(),
  /** Column → the labels whose rows are kept. */
  filter: z.record(name, z.array(cell).nullable()).optional(),
  /** Tidy number column → the unit in which the file gives it. */
  units: z.record(name, z.enum(UNITS)).optional(),
  /** `starts`: a plain age begins a group that runs to the next age. */
  ages: z.enum(['labels', 'starts']).optional(),
  /** `finest`: of overlapping age groups, keep the narrowest that cover the ages. */
  overlaps: z.enum(['reject', 'finest']).optional(),
  /** The tidy column for `people`: a count of the population whose reference day the file does not give. */
  peopleAs: z.enum(['stockStart', 'stockEnd', 'exposure']).optional(),
  /** Whether the populations' short codes may be those of countries. */
  countryCodes: z.boolean().optional(),
  /** What a column is, whatever its heading says: the deaths of a life table, its person-years, or nothing of use. */
  readAs: z
    .partialRecord(z.enum(['deaths', 'mx', 'exposure', 'Lx']), z.enum(['stated', 'dx', 'Lx', 'Tx']))
    .optional(),
  /** `fractions`: ax is the part of its age group that those who die have lived. */
  axIn: z.enum(['years', 'fractions']).optional(),
  /** A blank label repeats the one above it. */
  fillDown: z.boolean().optional(),
  /** Counts that fall in one cell are added, and not refused as duplicates. */
  addUp: z.boolean().optional(),
  /** A population, sex and year without any value is left out. */
  skipEmpty: z.boolean().optional(),
};

export const mappingSchema = z.strictObject(mappingShape);
export type Mapping = z.output<typeof mappingSchema>;

export const sourceObjectSchema = z.strictObject({
  files: z.array(name).min(1),
  kind: z.enum(KINDS).optional(),
  /** The files to read from within the archives. By default, all. */
  entries: z.array(name).min(1).optional(),
  /** The sheets to read. By default, every sheet that holds a table of the kind. */
  sheet: z.union([name, z.array(name).min(1)]).optional(),
  /** Hidden sheets are read only if `sheet` names them. */
  skipHidden: z.boolean().optional(),
  ...mappingShape,
  /** What differs for one file, by its name without folders, or for one of its sheets. */
  overrides: z.array(z.strictObject({ file: name, sheet: name.optional(), ...mappingShape })).optional(),
  ...surveyShape,
});

export const sourceSchema = z.union([name, z.array(name).min(1), sourceObjectSchema]);

export type Source = z.output<typeof sourceSchema>;
export type SourceObject = z.output<typeof sourceObjectSchema>;

/** Any source in its long form. */
export function sourceObject(source: Source): SourceObject {
  if (typeof source === 'string') return { files: [source] };
  return Array.isArray(source) ? { files: source } : source;
}
