import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A private folder for pasted tables, uploads and downloads. It is made when first needed. */
export class Scratch {
  private folder?: string;

  /** A new path. The user's name for a file never becomes part of it. */
  path(): string {
    this.folder ??= mkdtempSync(join(tmpdir(), 'halecast-'));
    return join(this.folder, randomUUID());
  }

  remove(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
