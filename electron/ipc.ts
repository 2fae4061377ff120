import { writeFileSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { app, dialog, ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { safeFileName } from '../core/basics/file-name.ts';
import { rememberFolder, startingPath, type FolderUse } from '../project/folders.ts';
import type { Scratch } from '../project/scratch.ts';
import type { Session } from '../project/session.ts';
import { PROJECT_EXTENSION, withProjectExtension } from '../project/project-names.ts';
import { PAGE } from './security.ts';

const PROJECT_FILTERS = [{ name: 'Halecast project', extensions: [PROJECT_EXTENSION.slice(1)] }];

/** From Electron 43 on, a dialog that is given no folder starts in Downloads. */
function dialogPath(use: FolderUse, name?: string): string | undefined {
  const path = startingPath(use, name);
  try {
    return resolve(app.getPath('documents'), path ?? '');
  } catch {
    // Documents may be on a share that is out of reach.
    return path;
  }
}

/** Connects the window's bridge to the session, and to the native dialogs through which files are granted. */
export function serveWindow(window: BrowserWindow, session: Session, scratch: Scratch): void {
  const { grants } = session.workspace;
  const running = new Map<number, AbortController>();

  function handle<Schemas extends [] | [z.ZodType, ...z.ZodType[]]>(
    channel: string,
    schemas: Schemas,
    work: (...values: { [I in keyof Schemas]: z.output<Schemas[I]> }) => unknown,
  ): void {
    ipcMain.handle(channel, (event, ...values: unknown[]) => {
      if (event.sender !== window.webContents || !event.senderFrame?.url.startsWith(PAGE))
        throw new Error('Refused.');
      return work(...(schemas.map((schema, i) => schema.parse(values[i])) as Parameters<typeof work>));
    });
  }

  handle('call', [z.int(), z.string(), z.unknown()], (id, name, input) => {
    const controller = new AbortController();
    running.set(id, controller);
    return session
      .handle(name, input, {
        signal: controller.signal,
        onProgress: (progress) => window.isDestroyed() || window.webContents.send('progress', id, progress),
      })
      .finally(() => running.delete(id));
  });

  // A reloaded page numbers its calls afresh, and knows nothing of these.
  window.webContents.on('render-process-gone', () => running.forEach((controller) => controller.abort()));

  handle('cancel', [z.int()], (id) => running.get(id)?.abort());

  handle('choose-files', [], async () => {
    const { filePaths } = await dialog.showOpenDialog(window, {
      title: 'Import data',
      defaultPath: dialogPath('data'),
      properties: ['openFile', 'multiSelections'],
    });
    rememberFolder('data', filePaths[0]);
    return filePaths.map((path) => grants.grant('read', path));
  });

  handle('accept-path', [z.string()], (path) => grants.grant('read', path));

  handle('accept-bytes', [z.string(), z.instanceof(Uint8Array)], (name, bytes) => {
    const path = scratch.path();
    writeFileSync(path, bytes);
    return grants.grant('read', path, name);
  });

  handle('choose-project', [z.enum(['new', 'open', 'copy'])], async (purpose) => {
    if (purpose === 'open') {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title: 'Open a project',
        filters: PROJECT_FILTERS,
        defaultPath: dialogPath('project'),
        properties: ['openFile'],
      });
      rememberFolder('project', filePaths[0]);
      return filePaths.length > 0 ? grants.grant('project', filePaths[0]) : null;
    }
    const { filePath } = await dialog.showSaveDialog(window, {
      title: purpose === 'copy' ? 'Save a copy' : 'New project',
      buttonLabel: purpose === 'copy' ? 'Save' : 'Create',
      defaultPath: dialogPath('project', `Untitled${PROJECT_EXTENSION}`),
      filters: PROJECT_FILTERS,
    });
    rememberFolder('project', filePath);
    return filePath ? grants.grant('project', withProjectExtension(filePath)) : null;
  });

  handle('choose-destination', [z.string().regex(/\.\w{3,4}$/)], async (name) => {
    const extension = extname(name);
    const { filePath } = await dialog.showSaveDialog(window, {
      title: 'Export',
      defaultPath: dialogPath('export', `${safeFileName(basename(name, extension))}${extension}`),
      filters: [{ name: extension.slice(1).toUpperCase(), extensions: [extension.slice(1)] }],
      properties: ['showOverwriteConfirmation'],
    });
    rememberFolder('export', filePath);
    return filePath ? grants.grant('write', filePath) : null;
  });
}
