import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app, dialog } from 'electron';
import { commandAmong, runHeadless } from './command.ts';
import { runDesktop } from './desktop.ts';

const command = commandAmong(process.argv.slice(app.isPackaged ? 1 : 2));
/** Told by its launcher, since an unpacked AppImage has no APPIMAGE in its environment. */
const isAppImage = existsSync(join(dirname(process.execPath), 'AppRun'));

if (command) runHeadless(command);
else if (isAppImage && app.commandLine.hasSwitch('no-sandbox')) {
  // The AppImage's launcher adds the switch by itself, where the system forbids user namespaces.
  dialog.showErrorBox(
    'Halecast does not open its window without the sandbox',
    'This system does not let an AppImage use the sandbox. Install the deb package, or allow unprivileged user namespaces.',
  );
  app.exit(1);
} else runDesktop();
