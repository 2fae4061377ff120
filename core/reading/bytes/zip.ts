import { InputError } from '../../basics/errors.ts';
import type { InputFile } from '../input-file.ts';
import { damaged, MAX_BYTES, tooLarge } from '../../dataset/limits.ts';
import { gunzip } from './gzip.ts';

// Offsets and signatures are those of the ZIP application note (PKWARE), section 4.3.
const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const BLOCK = 0xffff;

/** Presents an entry as a gzip stream, so that the platform unpacks it and verifies its checksum. */
async function* asGzip(
  data: Uint8Array,
  method: number,
  crc: number,
  size: number,
): AsyncGenerator<Uint8Array> {
  yield Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
  for (let at = 0; at < data.length; at += BLOCK) {
    const block = data.subarray(at, at + BLOCK);
    const { length } = block;
    if (method === STORED) yield Uint8Array.of(0, length, length >> 8, ~length, ~length >> 8);
    yield block;
  }
  if (method === STORED) yield Uint8Array.of(1, 0, 0, 0xff, 0xff);
  yield new Uint8Array(Uint32Array.of(crc, size).buffer);
}

/** Size, packed size and offset of an entry. Those that do not fit in 32 bits are in its ZIP64 field. */
function extentOf(view: DataView, at: number): number[] {
  let extra = at + 46 + view.getUint16(at + 28, true);
  const extent = [24, 20, 42].map((offset) => view.getUint32(at + offset, true));
  if (!extent.includes(SEE_ZIP64)) return extent;
  while (view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  let next = extra - 4;
  return extent.map((value) => (value === SEE_ZIP64 ? Number(view.getBigUint64((next += 8), true)) : value));
}

function entryAt(archive: string, bytes: Uint8Array, view: DataView, at: number): InputFile {
  if (view.getUint32(at, true) !== DIRECTORY_ENTRY) throw new RangeError();
  const method = view.getUint16(at + 10, true);
  if (view.getUint16(at + 8, true) & 1 || (method !== STORED && method !== DEFLATED)) {
    throw new InputError(
      `${archive} has a password or an unusual compression. Unpack it, and import the files in it.`,
    );
  }
  const [size, packedSize, offset] = extentOf(view, at);
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
  const data = bytes.subarray(start, start + packedSize);
  const crc = view.getUint32(at + 16, true);
  return {
    name: new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + view.getUint16(at + 28, true))),
    size,
    async *open() {
      let length = 0;
      for await (const chunk of gunzip(archive, asGzip(data, method, crc, size))) {
        length += chunk.length;
        if (length > size) throw damaged(archive, 'it unpacks to more than it declares');
        yield chunk;
      }
    },
  };
}

/** The entries of a zip archive, under their paths. Each is unpacked only when opened. */
export function zipEntries(archive: string, bytes: Uint8Array): InputFile[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries: InputFile[] = [];
  try {
    let end = bytes.length - 22;
    while (view.getUint32(end, true) !== END_OF_DIRECTORY) end--;
    let at = view.getUint32(end + 16, true);
    if (at === SEE_ZIP64)
      at = Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
    for (let left = view.getUint16(end + 10, true); left > 0; left--) {
      entries.push(entryAt(archive, bytes, view, at));
      at += [28, 30, 32].reduce((sum, offset) => sum + view.getUint16(at + offset, true), 46);
    }
  } catch (error) {
    throw error instanceof RangeError ? damaged(archive, 'its list of contents cannot be read') : error;
  }
  if (entries.reduce((sum, entry) => sum + entry.size, 0) > MAX_BYTES) throw tooLarge(archive);
  return entries;
}

/** Whether the entries are the parts of an xlsx or ods workbook. */
export function isWorkbook(entries: readonly InputFile[]): boolean {
  return entries.some(({ name }) => /^(xl\/workbook\.(xml|bin)|content\.xml)$/i.test(name));
}
