import { InputError } from '../core/basics/errors.ts';
import { Grants } from './grants.ts';
import type { JobPool } from './jobs/pool.ts';
import { readSettings, updateSettings } from './settings.ts';
import { Store } from './store/store.ts';

const MOST_RECENT = 10;

export interface ProjectInfo {
  name: string;
  path: string;
  readOnly: boolean;
}

/** What operations act on: the open project, the chosen files and the workers. */
export class Workspace {
  readonly grants = new Grants();
  readonly pool: JobPool;
  private readonly remembers: boolean;
  private current?: Store;

  /** Scripts do not `remember` their projects, so that the window's recent list stays the user's own. */
  constructor(pool: JobPool, remembers: boolean) {
    this.pool = pool;
    this.remembers = remembers;
  }

  get store(): Store {
    if (!this.current) throw new InputError('No project is open. Open or create one.');
    return this.current;
  }

  get info(): ProjectInfo | null {
    return this.current
      ? { name: this.current.name, path: this.current.path, readOnly: this.current.readOnly }
      : null;
  }

  /** If the file cannot be opened, the project that was open stays so. */
  open(path: string): ProjectInfo {
    const store = new Store(path);
    this.close();
    this.current = store;
    if (this.remembers) {
      const others = readSettings().recent.filter((project) => project.path !== path);
      updateSettings({
        recent: [{ path, opened: new Date().toISOString() }, ...others].slice(0, MOST_RECENT),
      });
    }
    return { name: store.name, path, readOnly: store.readOnly };
  }

  close(): void {
    this.current?.close();
    this.current = undefined;
  }
}
