import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

/** Leaves each language's names of countries as text until they are asked for. As code, every start would build them all. */
export const lazyNames: Plugin = {
  name: 'lazy-names',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^i18n-iso-countries\/langs\/(?!en\.)\w+\.json$/ },
    handler: (id) => `\0${id}.lazy`,
  },
  load: {
    filter: { id: /\.json\.lazy$/ },
    handler(id) {
      const path = fileURLToPath(import.meta.resolve(id.slice(1, -'.lazy'.length)));
      const { countries } = JSON.parse(readFileSync(path, 'utf8')) as { countries: unknown };
      const text = JSON.stringify(JSON.stringify(countries));
      return `export default { get countries() { return JSON.parse(${text}); } };`;
    },
  },
};
