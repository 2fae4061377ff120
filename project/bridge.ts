import type { FileHandle, Progress, Reply } from './protocol.ts';

/** What a menu, or the system, asks of the page. `opened`: a project has been opened from outside. */
export type Command = 'new' | 'open' | 'close' | 'import' | 'export' | 'undo' | 'redo' | 'help' | 'opened';

export type ProjectPurpose = 'new' | 'open' | 'copy';

/** All that the desktop window's page can reach. The preload script provides it. */
export interface Bridge {
  /** The system's regional format, which need not be that of its display language. */
  systemLocale?: string;
  call(id: number, name: string, input: unknown): Promise<Reply>;
  cancel(id: number): void;
  onProgress(listener: (id: number, progress: Progress) => void): void;
  onCommand(listener: (command: Command) => void): void;
  chooseFiles(): Promise<FileHandle[]>;
  /** Undefined for a file that is not on disk. */
  acceptFile(file: File): Promise<FileHandle | undefined>;
  acceptBytes(name: string, bytes: Uint8Array): Promise<FileHandle>;
  chooseProject(purpose: ProjectPurpose): Promise<FileHandle | null>;
  chooseDestination(name: string): Promise<FileHandle | null>;
}

/** The projects that the browser may open: those in the folder where `halecast serve` runs. */
export interface ServedFolder {
  folder: string;
  projects: FileHandle[];
}
