import type { Database } from 'better-sqlite3';
import { projectName } from '../project-names.ts';
import { OperationError } from '../protocol.ts';
import { currentAuthor } from '../settings.ts';
import { openDatabase } from './open.ts';
import { changesBetween, workingState, type WorkingRow, type WorkingState } from './working.ts';

/** The version that holds the project as it is now. */
export const WORKING = 0;

/** An open project file. Nothing is cached, so another program's changes show at the next read. */
export class Store {
  readonly path: string;
  readonly readOnly: boolean;
  /** It shows the file as it was before a crash. The file itself is whole only with its journal. */
  readonly recovered: boolean;
  /** Where the file is kept as it was, if this opening brought it to a newer format. */
  readonly backup?: string;
  private readonly db: Database;
  /** Within a change: the working state at its start, or at its last entry in the log. */
  private logged?: WorkingState;

  constructor(path: string, onlyToRead = false) {
    this.path = path;
    const { db, readOnly, recovered = false, backup } = openDatabase(path, undefined, onlyToRead);
    [this.db, this.readOnly, this.recovered, this.backup] = [db, readOnly, recovered, backup];
  }

  get name(): string {
    return projectName(this.path);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.db.prepare(sql).all(...values) as Row[];
  }

  /** The first column of each row. */
  column<Value>(sql: string, ...values: unknown[]): Value[] {
    return this.db
      .prepare(sql)
      .pluck()
      .all(...values) as Value[];
  }

  /** Returns the id of the row last inserted. */
  run(sql: string, ...values: unknown[]): number {
    return Number(this.db.prepare(sql).run(...values).lastInsertRowid);
  }

  checkWritable(): void {
    if (!this.readOnly) return;
    throw new OperationError({
      code: 'storage',
      message: `${this.name} is open read-only. To change it, work on a copy: use Save a copy in the window, or halecast copy.`,
    });
  }

  /** All of `work` reaches the disk, or none of it. */
  change<T>(work: () => T): T {
    this.checkWritable();
    const isOutermost = !this.db.inTransaction;
    const recorded = (): T => {
      if (isOutermost) this.logged = this.workingState();
      return work();
    };
    return this.db.transaction(recorded).immediate();
  }

  workingState(): WorkingState {
    return workingState((sql) => this.all<WorkingRow>(sql));
  }

  /**
   * Records a change, inside its transaction. Unless `undo` says how to take it back, the entry keeps what it did to the
   * working state. Returns the entry's id.
   */
  log(message: string, undo?: unknown): number {
    const now = this.workingState();
    const changes = changesBetween(this.logged ?? now, now);
    this.logged = now;
    const own = undo ?? (changes.length > 0 ? { action: 'revert', changes } : undefined);
    const step = own === undefined ? null : JSON.stringify(own);
    return this.run(
      'INSERT INTO log (time, author, message, undo) VALUES (?, ?, ?, ?)',
      new Date().toISOString(),
      currentAuthor(),
      message,
      step,
    );
  }

  /** The whole project as a file's content, with nothing left in a journal. */
  bytes(): Uint8Array {
    return this.db.serialize();
  }

  close(): void {
    this.db.close();
  }
}
