import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

/** Gathers the licence of every package of which some file is shipped. */
export class LicenceCollector {
  private readonly folders = new Set<string>();

  add(file: string): void {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(
      file.replaceAll('\\', '/').replaceAll('\0', ''),
    )?.[0];
    if (folder) this.folders.add(folder);
  }

  plugin(): Plugin {
    return { name: 'licences', moduleParsed: ({ id }) => this.add(id) };
  }

  text(): string {
    const packagesByText = new Map<string, string[]>();
    for (const folder of [...this.folders].sort()) {
      const { name, version, license } = JSON.parse(
        readFileSync(join(folder, 'package.json'), 'utf8'),
      ) as Record<string, string>;
      const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|ofl)/i.test(file));
      const text =
        files.map((file) => readFileSync(join(folder, file), 'utf8').trim()).join('\n\n') ||
        `Licence: ${license}`;
      packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version} (${license})`]);
    }
    const sections = [...packagesByText].map(([text, packages]) => `${packages.join('\n')}\n\n${text}`);
    return [
      "Halecast includes the software below. Electron's and Chromium's licences are beside the application.",
      ...sections,
    ].join(`\n\n${'-'.repeat(78)}\n\n`);
  }
}
