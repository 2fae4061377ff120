import { basename } from 'node:path';
import { InputError } from '../core/basics/errors.ts';
import { Grants } from './grants.ts';
import type { JobPool } from './jobs/pool.ts';
import { markClosed, markOpen, otherHolder, type Holder } from './presence.ts';
import { readSettings, updateSettings } from './settings.ts';
import { Store } from './store/store.ts';

const MOST_RECENT = 10;

export interface ProjectInfo {
  name: string;
  path: string;
  readOnly: boolean;
  /** Who else had it open when it was opened. */
  heldBy?: Pick<Holder, 'author' | 'computer' | 'since'>;
  recovered?: true;
  /** The name of the file beside it that keeps it as it was, if this opening brought it to a newer format. */
  backup?: string;
}

/** What operations act on: the open project, the chosen files and the workers. */
export class Workspace {
  readonly grants = new Grants();
  readonly pool: JobPool;
  private readonly remembers: boolean;
  private current?: { store: Store; info: ProjectInfo };

  /** Scripts do not `remember` their projects, so that the window's recent list stays the user's own. */
  constructor(pool: JobPool, remembers: boolean) {
    this.pool = pool;
    this.remembers = remembers;
  }

  get store(): Store {
    if (!this.current) throw new InputError('No project is open. Open or create one.');
    return this.current.store;
  }

  get info(): ProjectInfo | null {
    return this.current?.info ?? null;
  }

  /**
   * If the file cannot be opened, the project that was open stays so. A window only reads a project that someone else
   * has open, unless it is to open it `anyway`.
   */
  open(path: string, anyway = false): ProjectInfo {
    const holder = anyway ? undefined : otherHolder(path);
    const store = new Store(path, this.remembers && holder !== undefined);
    this.close();
    const info: ProjectInfo = {
      name: store.name,
      path,
      readOnly: store.readOnly,
      ...(holder && { heldBy: { author: holder.author, computer: holder.computer, since: holder.since } }),
      ...(store.recovered && { recovered: true }),
      ...(store.backup && { backup: basename(store.backup) }),
    };
    this.current = { store, info };
    if (this.remembers) {
      if (!store.readOnly) markOpen(path);
      const others = readSettings().recent.filter((project) => project.path !== path);
      updateSettings({
        recent: [{ path, opened: new Date().toISOString() }, ...others].slice(0, MOST_RECENT),
      });
    }
    return info;
  }

  close(): void {
    if (!this.current) return;
    const { store } = this.current;
    this.current = undefined;
    store.close();
    if (this.remembers) markClosed(store.path);
  }
}
