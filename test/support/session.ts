import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { serveJobs } from '../../project/jobs/worker.ts';
import { Session } from '../../project/session.ts';
import { exampleFile, scratchFolder } from './paths.ts';

/** A worker in this process. Messages are cloned, as between processes. */
function spawnInline({ onMessage }) {
  const receive = serveJobs((message) => setImmediate(onMessage, structuredClone(message)));
  return { send: (message) => void setImmediate(receive, structuredClone(message)), kill: () => undefined };
}

/** A session for one test, on the project at `path` or else on a new one. */
export async function openSession(path = undefined, spawn = spawnInline) {
  const folder = scratchFolder();
  const session = new Session(spawn);
  onTestFinished(() => session.close());
  const grant = (access, file) => session.workspace.grants.grant(access, file).token;
  const project = path ?? join(folder, 'Test.halecast');
  await session.call(path ? 'project.open' : 'project.new', { token: grant('project', project) });
  const written = (name, text) => {
    writeFileSync(join(folder, name), text);
    return grant('read', join(folder, name));
  };
  return {
    session,
    call: session.call,
    store: session.workspace.store,
    folder,
    project,
    grant,
    written,
    contents: (version) => session.call('project.contents', { version }),
  };
}

/** A new project with the Skåne data and one Sullivan result. */
export async function skaneSession(spawn = spawnInline) {
  const opened = await openSession(undefined, spawn);
  const data = {};
  for (const role of ['mortality', 'prevalence']) {
    data[role] = (
      await opened.call('dataset.import', {
        name: role,
        files: [opened.grant('read', exampleFile(`skane/${role}.csv`))],
      })
    ).id;
  }
  const specification = {
    analysis: 'sullivan',
    data,
    options: { toAge: 80, indicators: { dfle: ['healthy', 'short-term'] } },
  };
  return {
    ...opened,
    data,
    specification,
    analysis: await opened.call('analysis.run', { name: 'DFLE', specification }),
  };
}

export const REVISED_DEATHS = 'population,sex,year,age,deaths,exposure\nSkåne,female,2004,20-24,50,35065\n';
