import type { ProjectPurpose, ServedFolder } from '../../project/bridge.ts';

/** A browser has no dialog for files on the server's side, so the page asks. The answer is a name. */
export interface ProjectQuestion extends ServedFolder {
  purpose: ProjectPurpose;
  answer(name: string | null): void;
}

class Asking {
  question = $state.raw<ProjectQuestion>();
}

export const asking = new Asking();

export async function askForProject(purpose: ProjectPurpose, folder: ServedFolder): Promise<string | null> {
  const name = await new Promise<string | null>(
    (answer) => (asking.question = { ...folder, purpose, answer }),
  );
  asking.question = undefined;
  return name;
}
