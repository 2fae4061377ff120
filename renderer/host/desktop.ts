import type { Bridge, Command } from '../../project/bridge.ts';
import type { CallOptions } from '../../project/protocol.ts';
import type { Transport } from './host.ts';

export function desktopTransport(bridge: Bridge): Transport {
  const running = new Map<number, CallOptions>();
  const listeners = new Set<(command: Command) => void>();
  let calls = 0;
  bridge.onProgress((id, progress) => running.get(id)?.onProgress?.(progress));
  bridge.onCommand((command) => listeners.forEach((listener) => listener(command)));
  return {
    async call(name, input, options) {
      const id = ++calls;
      running.set(id, options);
      options.signal?.addEventListener('abort', () => bridge.cancel(id));
      // Svelte's proxies cannot cross to another process. JSON also makes both transports carry the same.
      return bridge.call(id, name, JSON.parse(JSON.stringify(input))).finally(() => running.delete(id));
    },
    chooseFiles: () => bridge.chooseFiles(),
    acceptFile: async (file) =>
      (await bridge.acceptFile(file)) ??
      bridge.acceptBytes(file.name, new Uint8Array(await file.arrayBuffer())),
    chooseProject: (purpose) => bridge.chooseProject(purpose),
    async save(suggestedName, write) {
      const destination = await bridge.chooseDestination(suggestedName);
      if (destination) await write(destination.token);
      return destination !== null;
    },
    onCommand(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
