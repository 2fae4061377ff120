import { preferencesFrom } from '../../core/publishing/preferences.ts';
import { host } from '../host/index.ts';
import { go } from './navigation.svelte.ts';
import { announce, toasts } from './toasts.svelte.ts';
import type { Contents, VersionSummary, Welcome } from './types.ts';

const EMPTY: Contents = {
  datasets: [],
  analyses: [],
  reports: [],
  versions: [],
  preferences: preferencesFrom(() => undefined),
  unversionedChanges: false,
};

/** The open project, as it is now or as it was in the version being browsed. */
class Project {
  /** Undefined until the host has answered. */
  welcome = $state.raw<Welcome>();
  version = $state.raw<VersionSummary>();
  private contents = $state.raw(EMPTY);
  private lastRequest = 0;

  readonly info = $derived(this.welcome?.project ?? undefined);
  readonly datasets = $derived(this.contents.datasets);
  readonly analyses = $derived(this.contents.analyses);
  readonly reports = $derived(this.contents.reports);
  readonly preferences = $derived(this.contents.preferences);
  readonly versions = $derived(this.contents.versions);
  readonly unversionedChanges = $derived(this.contents.unversionedChanges);
  readonly readOnly = $derived(Boolean(this.info?.readOnly || this.version));

  /** Takes up whichever project the host has open, at its overview or at one result. */
  async start(analysisId?: number): Promise<void> {
    const welcome = await host.call('app.start', {});
    const contents = welcome.project ? await host.call('project.contents', {}) : EMPTY;
    this.lastRequest++;
    [this.welcome, this.contents, this.version] = [welcome, contents, undefined];
    // An Undo that is still on offer belongs to the project before.
    toasts.length = 0;
    if (this.info?.backup)
      announce(
        `This project was upgraded, and earlier releases cannot open it. It is kept as it was in ${this.info.backup}. Its results keep their figures until they are run again.`,
      );
    go(analysisId === undefined ? { screen: 'overview' } : { screen: 'result', analysisId });
  }

  /** To be called after each change. */
  reload(): Promise<void> {
    return this.load(this.version);
  }

  async browse(version: VersionSummary | undefined): Promise<void> {
    await this.load(version);
    go({ screen: 'overview' });
  }

  async close(): Promise<void> {
    await host.call('project.close', {});
    await this.start();
  }

  private async load(version: VersionSummary | undefined): Promise<void> {
    const request = ++this.lastRequest;
    const contents = await host.call('project.contents', { version: version?.id });
    if (request !== this.lastRequest) return;
    if (JSON.stringify(contents) !== JSON.stringify(this.contents)) this.contents = contents;
    this.version = version;
  }
}

export const project = new Project();
