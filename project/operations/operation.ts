import { z } from 'zod';
import type { CallOptions } from '../protocol.ts';
import { WORKING } from '../store/store.ts';
import type { Workspace } from '../workspace.ts';

export interface Operation<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  run(input: z.output<Schema>, workspace: Workspace, options: CallOptions): Output | Promise<Output>;
}

export function operation<Shape extends z.ZodRawShape, Output>(
  shape: Shape,
  run: Operation<z.ZodObject<Shape, z.core.$strict>, Output>['run'],
): Operation<z.ZodObject<Shape, z.core.$strict>, Output> {
  return { input: z.strictObject(shape), run };
}

export const id = z.int().positive();
export const name = z.string().trim().min(1, 'give a name.').max(200);
export const token = z.string();
/** Left out, it is the project as it is now. */
export const version = z.int().min(0).default(WORKING);

/** Options for step `index` of `count`, whose progress is a part of the whole's. */
export function stepOptions(options: CallOptions, index: number, count: number, label: string): CallOptions {
  options.onProgress?.({ fraction: index / count, label });
  return {
    signal: options.signal,
    onProgress: ({ fraction }) => options.onProgress?.({ fraction: (index + fraction) / count, label }),
  };
}
