import { host } from '../host/index.ts';
import { go, navigation } from './navigation.svelte.ts';
import { project } from './project.svelte.ts';
import { runBusy } from './task.svelte.ts';

export async function openProject(token: string): Promise<void> {
  await host.call('project.open', { token });
  await project.start();
}

/** Asks for a file, and makes a new project in it or opens it. */
export async function chooseProject(purpose: 'new' | 'open'): Promise<void> {
  const file = await host.chooseProject(purpose);
  if (!file) return;
  await host.call(`project.${purpose}`, { token: file.token });
  await project.start();
}

export async function openExample(example: string): Promise<void> {
  const { analysisId } = await runBusy('Opening the example', 'example.open', { example });
  await project.start(analysisId);
}

export async function reopenProject(anyway: boolean): Promise<void> {
  await host.call('project.reopen', { anyway });
  const { route } = navigation;
  await project.start();
  if (route.screen === 'result' && project.analyses.some(({ id }) => id === route.analysisId)) go(route);
}

/** Asks for a new file, and goes on in a copy of the project there. */
export async function copyProject(): Promise<void> {
  const file = await host.chooseProject('copy');
  if (!file) return;
  await host.call('project.copy', { token: file.token });
  await project.start();
}
