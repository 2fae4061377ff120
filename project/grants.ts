import { randomUUID } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { InputError } from '../core/basics/errors.ts';
import type { DiskFile } from './files.ts';
import type { FileHandle } from './protocol.ts';

export type Access = 'read' | 'write' | 'project';

/** The files that the user has chosen, each for one purpose. Only a transport or the command line adds to them. */
export class Grants {
  private readonly files = new Map<string, DiskFile & { access: Access }>();

  grant(access: Access, path: string, name = basename(path)): FileHandle {
    const token = randomUUID();
    this.files.set(token, { path: resolve(path), name, access });
    return { token, name };
  }

  paths(access: Access): string[] {
    return [...this.files.values()].filter((file) => file.access === access).map(({ path }) => path);
  }

  redeem(access: Access, token: string): DiskFile {
    const file = this.files.get(token);
    if (file?.access !== access)
      throw new InputError('That file was not chosen for this purpose. Choose it again.');
    return { path: file.path, name: file.name };
  }
}
