import { InputError } from '../basics/errors.ts';
import { quoted, suggestion } from '../basics/text.ts';
import { unpack } from './bytes/unpack.ts';
import type { InputFile } from './input-file.ts';
import type { SourceObject } from './source.ts';

/** The files to read: each given file, or the entries of it that the source asks for. */
export async function unpackSource(
  { entries }: SourceObject,
  files: readonly InputFile[],
): Promise<InputFile[]> {
  const plain: InputFile[] = [];
  const packed: InputFile[] = [];
  for (const file of files) {
    for (const inner of await unpack(file)) {
      if (inner !== file) packed.push(inner);
      if (inner === file || (entries?.includes(inner.name) ?? true)) plain.push(inner);
    }
  }
  const names = packed.map(({ name }) => name);
  const unknown = entries?.find((name) => !names.includes(name));
  if (unknown) throw new InputError(`No archive holds ${quoted(unknown)}. ${suggestion(unknown, names)}`);
  return plain;
}
