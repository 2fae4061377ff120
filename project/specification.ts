import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { ROLE_KINDS, type Role } from '../core/series/context.ts';
import { selectionSchema } from '../core/series/selection.ts';
import { sourceObject, sourceSchema, type Source } from '../core/reading/source.ts';
import { diskFile } from './files.ts';
import type { DiskSource } from './jobs/reading.ts';

/** A dataset of the project, by name. */
export const datasetSchema = z.strictObject({ dataset: z.string() });

/** A specification file. Its options are checked against the analysis's own schema when it runs. */
export const specificationSchema = z.strictObject({
  $schema: z.string().optional(),
  /** What a project calls the analysis. */
  name: z.string().trim().min(1).optional(),
  analysis: z.string(),
  data: z.record(z.string(), z.unknown()),
  select: selectionSchema.default({}),
  options: z.record(z.string(), z.unknown()).default({}),
});

export function dataSchemaFor(value: unknown): typeof datasetSchema | typeof sourceSchema {
  return Object.hasOwn(Object(value) as object, 'dataset') ? datasetSchema : sourceSchema;
}

/** A source whose paths are relative to the JSON file that holds it. */
export function sourceBeside(jsonPath: string, given: Source, role?: string): DiskSource {
  const source = sourceObject(given);
  return {
    source,
    files: source.files.map((file) => diskFile(resolve(dirname(jsonPath), file))),
    kind: ROLE_KINDS[role as Role],
  };
}
