import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENGLISH, type Wording } from '../../core/basics/spelling.ts';
import {
  lineageOf,
  SHIPPED_LANGUAGES,
  type Catalogue,
  type Language,
} from '../../core/publishing/languages/language.ts';
import type * as PoFile from '../../core/publishing/languages/po-file.ts';
import { wordingOf } from '../../core/publishing/languages/wording.ts';
import { readBytes } from '../../core/reading/input-file.ts';
import { inputFile, type DiskFile } from '../files.ts';
import { ROOT } from '../installation.ts';
import type { Channel } from './messages.ts';

const poFile = (): Promise<typeof PoFile> => import('../../core/publishing/languages/po-file.ts');

const locale = (name: string): Uint8Array => readFileSync(join(ROOT, 'locales', name));

async function shippedFor(code: string): Promise<Catalogue[]> {
  const [base] = lineageOf(code);
  if (base === 'en' || !SHIPPED_LANGUAGES.includes(base)) return [];
  return [(await poFile()).catalogueFrom(base, locale(`${base}.po`))];
}

/** How an export speaks: by the shipped catalogue, and the office's own over it. */
export async function wordingFor({ code, catalogues }: Language): Promise<Wording> {
  if (code === 'en' && catalogues.length === 0) return ENGLISH;
  return wordingOf({ code, catalogues: [...(await shippedFor(code)), ...catalogues] });
}

/** What a file adds to the shipped catalogue, how many of its messages Halecast does not have, and how many stay English. */
export async function readCatalogue(
  file: DiskFile,
): Promise<{ catalogue: Catalogue; unknown: number; missing: number }> {
  const { catalogueFrom, checkCatalogue, templateMessages } = await poFile();
  const all = new Set(templateMessages(locale('halecast.pot')));
  const given = catalogueFrom(file.name, await readBytes(inputFile(file)));
  const [base] = await shippedFor(given.language);
  const [shipped, places] = [new Map(base?.messages), new Map(base?.places)];
  // Stored results still use the messages that the template no longer has.
  const known = given.messages.filter(([english]) => all.has(english) || shipped.has(english));
  checkCatalogue(file.name, { ...given, messages: known });
  const translated = new Map([...shipped, ...known]);
  return {
    catalogue: {
      ...given,
      messages: known.filter(([english, own]) => shipped.get(english) !== own),
      places: given.places.filter(([english, own]) => places.get(english) !== own),
    },
    unknown: given.messages.length - known.length,
    missing: /^en\b/.test(given.language) ? 0 : [...all].filter((english) => !translated.has(english)).length,
  };
}

/** Writes every message with its present translation, for a translator. */
export async function writeCatalogue({ code, catalogues }: Language, channel: Channel): Promise<void> {
  const all = [...(await shippedFor(code)), ...catalogues];
  const text = (await poFile()).catalogueFile(locale('halecast.pot'), {
    language: code,
    messages: all.flatMap(({ messages }) => messages),
    places: all.flatMap(({ places }) => places),
  });
  await channel.write(new TextEncoder().encode(text));
}
