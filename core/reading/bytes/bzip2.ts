// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- The package has no types to import.
/// <reference path="./unbzip2.d.ts" />
import { InputError } from '../../basics/errors.ts';
import { damaged, MAX_WHOLE_BYTES, tooLarge } from '../../dataset/limits.ts';
import { joinBytes } from '../input-file.ts';

const PIECE = 1 << 16;

/** Unpacks every stream of a bzip2 file, and checks their checksums. */
export async function bunzip2(
  name: string,
  packed: Uint8Array,
  limit = MAX_WHOLE_BYTES,
): Promise<Uint8Array> {
  const { default: bzip2 } = await import('unbzip2-stream/lib/bzip2.js');
  let [at, bit] = [0, 0];
  const bits = (count: number): number => {
    let value = 0;
    for (let left = count; left > 0; left--) {
      if (at === packed.length) throw damaged(name, 'it ends too early');
      value = (value << 1) | ((packed[at] >> (7 - bit)) & 1);
      bit = (bit + 1) & 7;
      if (bit === 0) at++;
    }
    return value;
  };
  const pieces: Uint8Array[] = [];
  let [piece, filled] = [new Uint8Array(PIECE), 0];
  const write = (byte: number): void => {
    piece[filled++] = byte;
    if (filled < PIECE) return;
    if (pieces.push(piece) * PIECE > limit) throw tooLarge(name, limit);
    [piece, filled] = [new Uint8Array(PIECE), 0];
  };
  // The decoder asks for null bits to reach the end of a stream's last byte.
  const aligning = (count: number | null): number => bits(count ?? (8 - bit) & 7);
  try {
    while (at < packed.length) {
      const work = new Int32Array(100_000 * bzip2.header(aligning));
      for (let checksum: number | null = 0; checksum !== null;)
        checksum = bzip2.decompress(aligning, write, work, work.length, checksum);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name, 'it cannot be unpacked');
  }
  return joinBytes([...pieces, piece.subarray(0, filled)]);
}
