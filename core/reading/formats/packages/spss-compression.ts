import { unzlibSync } from 'fflate';
import { joinBytes, type InputFile } from '../../input-file.ts';
import { damaged, MAX_BYTES, tooLarge } from '../../../dataset/limits.ts';
import { ByteStream, viewOf, withStream } from './byte-stream.ts';
import type { SpssDictionary } from './spss-dictionary.ts';

const [PADDING, END_OF_FILE, LITERAL, BLANKS, SYSTEM_MISSING] = [0, 252, 253, 254, 255];
/** SPSS writes blocks of 4 MB. */
const LARGEST_BLOCK = 1 << 26;
const CHUNK_BYTES = 1 << 16;

/** Each block's size before and after unpacking, from the table at the end of the file. */
function blockSizes(file: InputFile, dictionary: SpssDictionary): Promise<[number, number][]> {
  return withStream(file.name, file.open(), async (stream) => {
    stream.littleEndian = dictionary.littleEndian;
    await stream.skip(dictionary.dataOffset + 8);
    const tableAt = await stream.unsigned(8);
    await stream.skip(tableAt - stream.position + 20);
    const sizes: [number, number][] = [];
    for (let left = await stream.int32(); left > 0; left--) {
      await stream.skip(16);
      const [unpacked, packed] = [await stream.unsigned(4), await stream.unsigned(4)];
      stream.check(unpacked <= LARGEST_BLOCK, 'a length in it is impossible');
      sizes.push([packed, unpacked]);
    }
    if (sizes.reduce((sum, [, unpacked]) => sum + unpacked, 0) > MAX_BYTES) throw tooLarge(file.name);
    return sizes;
  });
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

/** The library does not verify the checksum. */
function unzipBlock(name: string, packed: Uint8Array, size: number): Uint8Array {
  try {
    const block = unzlibSync(packed, { out: new Uint8Array(size) });
    if (adler32(block) === viewOf(packed).getUint32(packed.length - 4)) return block;
  } catch {
    // Reported below, like a wrong checksum.
  }
  throw damaged(name, 'a compressed block cannot be unpacked');
}

async function* byteCodes(file: InputFile, dictionary: SpssDictionary): AsyncGenerator<Uint8Array> {
  const blocks = dictionary.compression === 2 ? await blockSizes(file, dictionary) : undefined;
  const stream = new ByteStream(file.name, file.open());
  try {
    await stream.skip(dictionary.dataOffset + (blocks ? 24 : 0));
    for (const [packed, size] of blocks ?? []) {
      const block = unzipBlock(file.name, await stream.take(packed), size);
      for (let at = 0; at < block.length; at += CHUNK_BYTES) yield block.subarray(at, at + CHUNK_BYTES);
    }
    while (!blocks) {
      const chunk = await stream.upTo(CHUNK_BYTES);
      if (chunk.length === 0) break;
      yield chunk;
    }
  } finally {
    await stream.close();
  }
}

/** The cases of a compressed file as an uncompressed one holds them. Eight codes precede the values that they call for. */
export async function* expandedCases(
  file: InputFile,
  dictionary: SpssDictionary,
): AsyncGenerator<Uint8Array> {
  const { bias, littleEndian } = dictionary;
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of byteCodes(file, dictionary)) {
    const bytes = joinBytes([rest, chunk]);
    const cases = new Uint8Array(8 * bytes.length);
    const view = viewOf(cases);
    let [at, length] = [0, 0];
    while (at + 8 <= bytes.length) {
      let literal = at + 8;
      let end = literal;
      for (let i = at; i < at + 8; i++) if (bytes[i] === LITERAL) end += 8;
      if (end > bytes.length) break;
      for (let i = at; i < at + 8; i++) {
        const code = bytes[i];
        if (code === PADDING) continue;
        if (code === END_OF_FILE) return yield cases.subarray(0, length);
        if (code === LITERAL) cases.set(bytes.subarray(literal, (literal += 8)), length);
        else if (code === BLANKS) cases.fill(32, length, length + 8);
        else view.setFloat64(length, code === SYSTEM_MISSING ? -Number.MAX_VALUE : code - bias, littleEndian);
        length += 8;
      }
      at = end;
    }
    rest = bytes.subarray(at);
    yield cases.subarray(0, length);
  }
  if (rest.length > 0) throw damaged(file.name, 'it ends too early');
}
