import { InputError } from '../../basics/errors.ts';
import { joinBytes, type InputFile } from '../input-file.ts';
import { damaged, MAX_BYTES, tooLarge } from '../../dataset/limits.ts';

/** Passes bytes through a stream that unpacks them, and stops past `limit` bytes. */
export async function* unpacking(
  name: string,
  packed: AsyncIterable<Uint8Array>,
  unpack: (source: ReadableStream<BufferSource>) => ReadableStream<Uint8Array>,
  limit: number,
): AsyncGenerator<Uint8Array> {
  const input = packed[Symbol.asyncIterator]();
  const source = new ReadableStream<BufferSource>({
    async pull(controller) {
      const next = await input.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value as BufferSource);
    },
  });
  const reader = unpack(source).getReader();
  let length = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      length += next.value.length;
      if (length > limit) throw tooLarge(name, limit);
      yield next.value;
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name, 'it cannot be unpacked');
  } finally {
    // A stream that has failed rejects its cancellation with the error already reported.
    await reader.cancel().catch(() => undefined);
    await input.return?.();
  }
}

/** Unpacks one gzip member piece by piece, and checks its checksum. */
export function gunzip(
  name: string,
  packed: AsyncIterable<Uint8Array>,
  limit = MAX_BYTES,
): AsyncGenerator<Uint8Array> {
  return unpacking(name, packed, (source) => source.pipeThrough(new DecompressionStream('gzip')), limit);
}

/** The last four bytes give the size modulo 4 GB, unless the file is cut short or has several members. */
async function declaredSize(file: InputFile): Promise<number> {
  let tail: Uint8Array = new Uint8Array(4);
  for await (const chunk of file.open()) tail = joinBytes([tail, chunk.subarray(-4)]).slice(-4);
  return new DataView(tail.buffer).getUint32(0, true);
}

/** A declared size over the limit is believed once this much has come out. */
const BYTES_TO_BELIEVE = 50 * 2 ** 20;
/** Deflate packs at most about 1,000 to 1, so a piece unpacks to 16 MB at most. */
const PIECE = 1 << 14;

/** The length of each member (RFC 1952, 2.2) but the last. The platform takes a second member for damage. */
async function memberLengths(file: InputFile): Promise<number[]> {
  const { Gunzip } = await import('fflate');
  const starts = [0];
  let size = 0;
  const stream = new Gunzip((chunk) => (size += chunk.length));
  stream.onmember = (offset) => starts.push(offset);
  for await (const chunk of file.open()) {
    try {
      for (let at = 0; at < chunk.length && size <= MAX_BYTES; at += PIECE)
        stream.push(chunk.subarray(at, at + PIECE));
    } catch {
      throw damaged(file.name, 'it cannot be unpacked');
    }
    if (size > MAX_BYTES) throw tooLarge(file.name);
  }
  return starts.slice(1).map((start, i) => start - starts[i]);
}

async function* members(file: InputFile, lengths: readonly number[]): AsyncGenerator<Uint8Array> {
  const chunks = file.open()[Symbol.asyncIterator]();
  let held: Uint8Array = new Uint8Array();
  async function* next(length: number): AsyncGenerator<Uint8Array> {
    for (let left = length; left > 0;) {
      if (held.length === 0) {
        const more = await chunks.next();
        if (more.done) return;
        held = more.value;
      }
      const piece = held.subarray(0, left);
      held = held.subarray(piece.length);
      left -= piece.length;
      yield piece;
    }
  }
  try {
    for (const length of [...lengths, Infinity]) yield* gunzip(file.name, next(length));
  } finally {
    await chunks.return?.();
  }
}

/** What a gzip file holds. It is measured by unpacking, which is far quicker than parsing it up to the limit. */
export async function gunzipped(file: InputFile): Promise<Omit<InputFile, 'name'>> {
  const isDeclaredLarge = (await declaredSize(file)) > MAX_BYTES;
  let size = 0;
  const isTooLarge = (): boolean => size > (isDeclaredLarge ? BYTES_TO_BELIEVE : MAX_BYTES);
  const measured = async (lengths: readonly number[]): Promise<Omit<InputFile, 'name'>> => {
    size = 0;
    for await (const chunk of members(file, lengths)) {
      size += chunk.length;
      if (isTooLarge()) throw tooLarge(file.name);
    }
    return { size, open: () => members(file, lengths) };
  };
  try {
    return await measured([]);
  } catch (error) {
    const lengths = isTooLarge() ? [] : await memberLengths(file);
    if (lengths.length === 0) throw error;
    return measured(lengths);
  }
}
