import { InputError } from '../core/basics/errors.ts';
import { quoted, suggestion } from '../core/basics/text.ts';
import type { Access } from '../project/grants.ts';
import { Session } from '../project/session.ts';
import { spawnWorker } from './spawn.ts';
import { say } from './terminal.ts';

/** Naming a file on the command line is choosing it. */
export function grant(session: Session, access: Access, path: string): string {
  return session.workspace.grants.grant(access, path).token;
}

export async function withSession(
  project: string | undefined,
  work: (session: Session) => Promise<void>,
): Promise<void> {
  const session = new Session(spawnWorker);
  try {
    if (project !== undefined) {
      const { name, heldBy, recovered, backup } = await session.call('project.open', {
        token: grant(session, 'project', project),
      });
      if (heldBy)
        say(
          `warning: ${heldBy.author} has had ${name} open on ${heldBy.computer} since ${heldBy.since}. Changes from two computers at once can damage it.`,
        );
      if (backup)
        say(
          `note: ${name} was upgraded, and earlier releases cannot open it. It is kept as it was in ${backup}. Its results keep their figures until they are run again.`,
        );
      if (recovered)
        say(
          `warning: a crash left a change to ${name} unfinished. It is read as it was before. To keep that state, run halecast copy; do not copy the file without its journal.`,
        );
    }
    await work(session);
  } finally {
    session.close();
  }
}

export function byName<T extends { name: string }>(items: readonly T[], name: string, what: string): T {
  const item = items.find((candidate) => candidate.name === name);
  if (item) return item;
  const advice =
    items.length > 0
      ? suggestion(
          name,
          items.map((known) => known.name),
        )
      : 'It has none yet.';
  throw new InputError(`The project has no ${what} ${quoted(name)}. ${advice}`);
}

/** The id of a named version. Without a name, undefined: the project as it is now. */
export async function versionId(session: Session, name: string | undefined): Promise<number | undefined> {
  return name === undefined
    ? undefined
    : byName((await session.call('project.contents', {})).versions, name, 'version').id;
}
