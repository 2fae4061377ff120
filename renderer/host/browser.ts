import type { ServedFolder } from '../../project/bridge.ts';
import type { CallOptions, FileHandle, Progress, Reply } from '../../project/protocol.ts';
import { unwrap, type Transport } from './host.ts';
import { askForProject } from './project-question.svelte.ts';

const GONE =
  'Halecast is no longer running. Start halecast serve again, and open the address that it prints.';

function post(route: string, name: string, body?: BodyInit, signal?: AbortSignal): Promise<Response> {
  // Under the page's own no-referrer policy, some browsers would send "Origin: null".
  return fetch(`api/${route}?${new URLSearchParams({ name })}`, {
    method: 'POST',
    body,
    signal,
    referrerPolicy: 'same-origin',
  });
}

/** The answer is lines of JSON: any number with progress, then the reply. */
async function request(
  route: string,
  name: string,
  body?: BodyInit,
  { signal, onProgress }: CallOptions = {},
): Promise<Reply> {
  try {
    const reader = (await post(route, name, body, signal)).body
      ?.pipeThrough(new TextDecoderStream())
      .getReader();
    let pending = '';
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      pending += chunk.value;
      if (!chunk.value.includes('\n')) continue;
      const lines = pending.split('\n');
      pending = lines.pop() ?? '';
      for (const line of lines) {
        const message = JSON.parse(line) as Reply | { progress: Progress };
        if ('ok' in message) return message;
        onProgress?.(message.progress);
      }
    }
  } catch {
    if (signal?.aborted) return { ok: false, error: { code: 'cancelled', message: 'Cancelled.' } };
  }
  return { ok: false, error: { code: 'failed', message: GONE } };
}

async function acceptFile(file: File): Promise<FileHandle> {
  return unwrap(await request('upload', file.name, file));
}

function pickFiles(): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    for (const event of ['change', 'cancel'])
      input.addEventListener(event, () => resolve([...(input.files ?? [])]));
    input.click();
  });
}

export const browserTransport: Transport = {
  call: (name, input, options) => request('call', name, JSON.stringify(input), options),
  chooseFiles: async () => Promise.all((await pickFiles()).map(acceptFile)),
  acceptFile,
  async chooseProject(purpose) {
    const folder = unwrap<ServedFolder>(await request('projects', ''));
    const name = await askForProject(purpose, folder);
    if (name === null) return null;
    return (
      folder.projects.find((project) => project.name === name) ?? unwrap(await request('name-project', name))
    );
  },
  async save(suggestedName, write) {
    const { token } = unwrap<FileHandle>(await request('destination', suggestedName));
    await write(token);
    const response = await post('download', token);
    if (!response.ok) throw new Error(GONE);
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement('a'), { href, download: suggestedName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return true;
  },
  onCommand: () => () => undefined,
};
