import type { Command, ProjectPurpose } from '../../project/bridge.ts';
import type { CallOptions, FileHandle, Reply } from '../../project/protocol.ts';
import { labelledWording } from '../../core/analyses/wording.ts';
import { spell } from '../../core/basics/spelling.ts';
import { keyless } from '../state/keyless.ts';

/** What differs between the desktop window and a browser. */
export interface Transport {
  call(name: string, input: unknown, options: CallOptions): Promise<Reply>;
  chooseFiles(): Promise<FileHandle[]>;
  acceptFile(file: File): Promise<FileHandle>;
  /** Null when the user thinks better of it. */
  chooseProject(purpose: ProjectPurpose): Promise<FileHandle | null>;
  /** Asks where to save, and lets `write` export there. False when the user thinks better of it. */
  save(suggestedName: string, write: (token: string) => Promise<unknown>): Promise<boolean>;
  /** Returns the function that stops listening. */
  onCommand(listener: (command: Command) => void): () => void;
}

/** `analysis` is the kind whose options an error may name. */
export function unwrap<T>(reply: Reply, analysis?: string): T {
  if (reply.ok) return reply.value as T;
  const { code, message, words = message } = reply.error;
  throw Object.assign(new Error(keyless(spell(words, labelledWording(analysis)))), { code });
}
