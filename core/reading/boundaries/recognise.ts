import type { Kind } from '../../dataset/kinds.ts';
import { readBytes, startsWith, type InputFile } from '../input-file.ts';

export const TIDY_HEADER = /^population,codes,geometry\r?\n/;
const GEOJSON = /^\s*\{.*"type"\s*:\s*"(Feature|FeatureCollection|Topology)"/s;
const SHAPEFILE = [0, 0, 0x27, 0x0a];

export async function isShapefile(file: InputFile): Promise<boolean> {
  return startsWith(await readBytes(file, SHAPEFILE.length), SHAPEFILE);
}

export async function isBoundaries(file: InputFile): Promise<boolean> {
  if (/\.geojson$/i.test(file.name) || (await isShapefile(file))) return true;
  // Without its zeros and its mark, UTF-16 passes for ASCII.
  const start = new TextDecoder().decode(
    (await readBytes(file, 8192)).filter((byte) => byte > 0 && byte < 0xfe),
  );
  return GEOJSON.test(start) || TIDY_HEADER.test(start);
}

/** Whether these files are to be read as boundaries: they are asked for, or one of the files holds them. */
export async function holdsBoundaries(files: readonly InputFile[], wanted?: Kind): Promise<boolean> {
  if (wanted === 'boundaries') return true;
  for (const file of files) if (await isBoundaries(file)) return true;
  return false;
}
