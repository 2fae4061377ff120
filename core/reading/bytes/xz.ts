import { InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { MAX_WHOLE_BYTES, tooLarge } from '../../dataset/limits.ts';
import { fileFromBytes, joinBytes, startsWith } from '../input-file.ts';
import { unpacking } from './gzip.ts';

export const XZ = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const SHA_256 = 10;
const FOOTER_END = [0x59, 0x5a];

/** Streams follow one another at multiples of four bytes, perhaps with zeros between. The library reads only one. */
function streamsOf(packed: Uint8Array): Uint8Array[] {
  const starts = [0];
  for (let at = 4; at < packed.length; at += 4) {
    if (packed[at] !== XZ[0] || !startsWith(packed.subarray(at), XZ)) continue;
    let end = at;
    while (packed[end - 1] === 0) end--;
    if (startsWith(packed.subarray(end - 2), FOOTER_END)) starts.push(at);
  }
  return starts.map((start, i) => packed.subarray(start, starts[i + 1]));
}

/** Unpacks every stream of an xz file, and checks their checksums. */
export async function unxz(name: string, packed: Uint8Array, limit = MAX_WHOLE_BYTES): Promise<Uint8Array> {
  if (packed[7] === SHA_256)
    throw new InputError(
      msg('{file} has an unusual checksum. Unpack it, and import the file in it.', { file: name }),
    );
  const { XzReadableStream } = (await import('xz-decompress')).default;
  const unpack = (source: ReadableStream): ReadableStream<Uint8Array> => new XzReadableStream(source);
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (const stream of streamsOf(packed)) {
    for await (const piece of unpacking(name, fileFromBytes(name, stream).open(), unpack, limit)) {
      if ((length += piece.length) > limit) throw tooLarge(name, limit);
      pieces.push(piece);
    }
  }
  return joinBytes(pieces);
}
