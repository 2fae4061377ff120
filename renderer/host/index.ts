import type { Bridge } from '../../project/bridge.ts';
import type { Call } from '../../project/operations/table.ts';
import type { CallOptions, FileHandle } from '../../project/protocol.ts';
import { browserTransport } from './browser.ts';
import { desktopTransport } from './desktop.ts';
import { unwrap } from './host.ts';

const { halecast: bridge } = globalThis as { halecast?: Bridge };
const { call, acceptFile, ...rest } = bridge ? desktopTransport(bridge) : browserTransport;

/** The page's one way to projects and files. Its errors have a `code` and a `message`. */
export const host = {
  ...rest,
  call: (async (name: string, input: { specification?: { analysis: string } }, options: CallOptions = {}) =>
    unwrap(await call(name, input, options), input.specification?.analysis)) as Call,
  acceptFiles: (files: File[]): Promise<FileHandle[]> => Promise.all(files.map(acceptFile)),
  acceptText: (name: string, text: string): Promise<FileHandle> => acceptFile(new File([text], name)),
};
