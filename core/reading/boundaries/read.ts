import Papa from 'papaparse';
import { z } from 'zod';
import { groupBy, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { allOf, msg, quote } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import { boundariesDataset, type Boundary } from '../../dataset/boundaries.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { textStart, wholeText } from '../bytes/decode.ts';
import type { InputFile } from '../input-file.ts';
import type { ReadResult } from '../inspection.ts';
import { hash } from '../signature.ts';
import type { SourceObject } from '../source.ts';
import { checkCoordinates, geoJsonBoundaries, polygonsOf } from './geojson.ts';
import { isShapefile, TIDY_HEADER } from './recognise.ts';

const MOST_MEGABYTES = 100;
const MOST_AREAS = 20_000;

/** The form that `halecast read` prints. */
function tidyBoundaries(file: string, text: string): Boundary[] {
  const codesSchema = z.array(z.tuple([z.string(), z.string()]));
  const rows = Papa.parse<string[]>(text, { delimiter: ',', skipEmptyLines: true }).data.slice(1);
  const boundaries = rows.map(([population, codes, geometry], i): Boundary => {
    try {
      const polygons = polygonsOf({ type: 'MultiPolygon', coordinates: JSON.parse(geometry) });
      return { population, codes: codesSchema.parse(JSON.parse(codes)), polygons };
    } catch {
      throw new InputError(
        msg('{file}, row {row}: the outline is damaged. Import the GeoJSON file instead.', {
          file,
          row: i + 2,
        }),
      );
    }
  });
  checkCoordinates(file, boundaries);
  return boundaries;
}

async function boundariesIn(file: InputFile, { encoding }: SourceObject): Promise<Boundary[]> {
  if (file.size > MOST_MEGABYTES * 2 ** 20)
    throw new InputError(
      msg(
        '{file} is over {most} MB, the limit for boundaries. Simplify it first, for instance with QGIS or mapshaper.',
        {
          file: file.name,
          most: MOST_MEGABYTES,
        },
      ),
    );
  const start = (await isShapefile(file)) ? '' : await textStart(file, 100, { encoding });
  if (TIDY_HEADER.test(start)) return tidyBoundaries(file.name, await wholeText(file, { encoding }));
  return geoJsonBoundaries(file.name, /^\s*\{/.test(start) ? await wholeText(file, { encoding }) : '{}');
}

/** Features that agree in every code are the islands of one area. Others that share a label are numbered. */
function distinct(boundaries: Boundary[]): Boundary[] {
  const alike = groupBy(boundaries, ({ population, codes }) => JSON.stringify([population, codes]));
  const seen = new Map<string, number>();
  return [...alike.values()].map((parts) => {
    const [{ population, codes }] = parts;
    const count = (seen.get(population) ?? 0) + 1;
    seen.set(population, count);
    return {
      population: count > 1 ? `${population} (${count})` : population,
      codes,
      polygons: parts.flatMap(({ polygons }) => polygons),
    };
  });
}

export async function readBoundaries(
  source: SourceObject,
  files: readonly InputFile[],
  wanted?: Kind,
): Promise<ReadResult> {
  const names = allOf(
    files.map(({ name }) => name),
    3,
  );
  if ((source.kind ?? wanted ?? 'boundaries') !== 'boundaries')
    throw new InputError(
      msg('{files}: these are boundaries for a map, and hold no figures. Choose a table.', { files: names }),
    );
  let all: Boundary[] = [];
  // Beside a shapefile lie its other parts, which say less.
  for (const file of [...files].sort(
    (a, b) => Number(/\.shp$/i.test(b.name)) - Number(/\.shp$/i.test(a.name)),
  ))
    all = all.concat(await boundariesIn(file, source));
  const drawn = distinct(all.filter(({ polygons }) => polygons.length > 0));
  if (drawn.length === 0)
    throw new InputError(
      msg('{files}: no feature is a polygon. Choose a file of areas, not of points or lines.', {
        files: names,
      }),
    );
  if (drawn.length > MOST_AREAS)
    throw new InputError(
      msg(
        '{files}: there are more than {most, number} areas, which is the limit. Keep those that you need.',
        { files: names, most: MOST_AREAS },
      ),
    );
  const empty = all
    .filter(({ polygons }) => polygons.length === 0)
    .map(({ population }) => quote(population));
  const fields = unique(drawn.flatMap(({ codes }) => codes.map(([field]) => field)));
  return {
    dataset: boundariesDataset(drawn),
    notices:
      empty.length > 0
        ? [
            note(
              'no-polygon',
              msg('Features without a polygon are left out: {areas}.', { areas: allOf(empty) }),
            ),
          ]
        : [],
    source: { ...source, kind: 'boundaries' },
    signature: hash(JSON.stringify(['boundaries', fields.sort()])),
    recognised: 'GeoJSON',
  };
}
