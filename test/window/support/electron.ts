import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { vi } from 'vitest';

export function electronPath() {
  if (process.env.HALECAST_ELECTRON) return process.env.HALECAST_ELECTRON;
  throw new Error('Set HALECAST_ELECTRON to the executable of the packaged application.');
}

/**
 * The packaged application, with its native dialogs answered for it.
 * playwright-core stays at 1.65, the last that can drive the Node 18 of Electron 25.
 */
export async function startElectron({ folder, env, viewport, args = [], executablePath = electronPath() }) {
  const electron = await _electron.launch({
    executablePath,
    env,
    args: ['--no-sandbox', '--disable-gpu', ...args],
  });
  const page = await electron.firstWindow();
  if (viewport)
    await electron.evaluate(
      ({ BrowserWindow }, { width, height }) =>
        BrowserWindow.getAllWindows()[0].setContentSize(width, height),
      viewport,
    );
  const answering = async (paths, click) => {
    await electron.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: filePaths[0] });
    }, paths);
    await click();
  };
  const project = (name, click) => answering([join(folder, `${name}.halecast`)], click);
  return {
    page,
    electron,
    load: () => page.waitForLoadState(),
    chooseFiles: answering,
    async saveTo(path, click) {
      await answering([path], click);
      await vi.waitUntil(() => existsSync(path), { timeout: 90_000 });
    },
    nameProject: project,
    pickProject: project,
    stop: () => electron.close(),
  };
}
