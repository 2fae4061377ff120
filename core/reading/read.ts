import { InputError } from '../basics/errors.ts';
import { holdsBoundaries } from './boundaries/recognise.ts';
import type { InputFile } from './input-file.ts';
import type { ReadOptions, ReadResult } from './inspection.ts';
import { interpret, publishersOf, resolvedSource } from './interpret.ts';
import { signatureOf } from './signature.ts';
import { sourceObject, type Source } from './source.ts';
import { unpackSource } from './unpack-source.ts';

/** Reads the files of a source, given in its order, as one dataset. Any fault or open question is an InputError. */
export async function readSource(
  given: Source,
  files: readonly InputFile[],
  options: ReadOptions = {},
): Promise<ReadResult> {
  const source = sourceObject(given);
  const unpacked = await unpackSource(source, files);
  if (await holdsBoundaries(unpacked, source.kind ?? options.kind))
    return (await import('./boundaries/read.ts')).readBoundaries(source, unpacked, options.kind);
  const interpretation = await interpret(source, unpacked, options);
  const { kind, dataset, findings, choices } = interpretation;
  if (kind === 'survey')
    return (await import('./microdata/read.ts')).readMicrodata(source, unpacked, options);
  if (!dataset || !findings.isClear) throw new InputError(findings.describe());
  return {
    dataset,
    notices: findings.notices,
    source: resolvedSource(source, interpretation),
    signature: signatureOf(choices.map(({ table }) => table)),
    recognised: publishersOf(choices),
  };
}
