import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import { quoted, suggestion } from '../../core/basics/text.ts';
import { ROOT } from '../../project/installation.ts';
import { Session } from '../../project/session.ts';
import { isProjectName } from '../../project/project-names.ts';
import { grant } from '../sessions.ts';
import { spawnWorker } from '../spawn.ts';
import { printLines, say } from '../terminal.ts';

interface ServeFlags {
  port?: number;
  folder?: string;
  open?: boolean;
}

/** Importing `electron` would start a download, so this only looks for a copy that is already there. */
function electronExecutable(): string | undefined {
  const folder = join(ROOT, 'node_modules', 'electron');
  const pointer = join(folder, 'path.txt');
  return existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8').trim()) : undefined;
}

function openBrowser(address: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  // The address is printed too, so a machine without a browser loses nothing.
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function serve(
  project: string | undefined,
  { port = 0, folder = '.', open }: ServeFlags,
): Promise<void> {
  const session = new Session(spawnWorker, { remembers: true });
  if (project !== undefined)
    await session.call('project.open', { token: grant(session, 'project', project) });
  const { startServer } = await import('../serve/server.ts');
  const server = await startServer(session, { port, folder: resolve(folder) });
  session.workspace.pool.warm();
  printLines(server.address);
  say('Halecast is at this address, for this computer only. Press Ctrl+C to stop.');
  if (open) openBrowser(server.address);
  await new Promise((stop) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.once(signal, stop)),
  );
  server.close();
  session.close();
}

async function openWindow(project: string | undefined): Promise<void> {
  const executable = electronExecutable();
  if (!executable || !existsSync(executable)) {
    say('Electron is not installed here, so Halecast opens in your browser instead.');
    return serve(project, { open: true });
  }
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(executable, [ROOT, ...(project === undefined ? [] : [resolve(project)])], {
    stdio: 'inherit',
    env,
  });
  if ((await new Promise((done) => child.on('exit', done).on('error', done))) === 0) return;
  say('The window could not run here, so Halecast opens in your browser instead.');
  return serve(project, { open: true });
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError('Give a number up to 65535.');
}

export function addWindowCommands(program: Command): void {
  program
    .argument('[project]', 'open the window, with this project')
    .action((project: string | undefined) => {
      if (project === undefined || isProjectName(project)) return openWindow(project);
      throw new InputError(
        `${quoted(project)} is neither a command nor a project. ${suggestion(
          project,
          program.commands.map((command) => command.name()),
        )}`,
      );
    });

  program
    .command('serve')
    .description('offer the same interface to a browser on this computer')
    .argument('[project]')
    .option('--port <number>', 'by default, any free port', parsePort)
    .option(
      '--folder <folder>',
      'where the browser may open and create projects; by default, the current folder',
    )
    .option('--open', 'open the browser')
    .action(serve);
}
