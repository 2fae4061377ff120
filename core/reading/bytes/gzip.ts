import { InputError } from '../../basics/errors.ts';
import { joinBytes, type InputFile } from '../input-file.ts';
import { damaged, MAX_BYTES, tooLarge } from '../../dataset/limits.ts';

/** Unpacks a gzip stream piece by piece, checks its checksum, and stops past `limit` bytes. */
export async function* gunzip(
  name: string,
  packed: AsyncIterable<Uint8Array>,
  limit = MAX_BYTES,
): AsyncGenerator<Uint8Array> {
  const input = packed[Symbol.asyncIterator]();
  const source = new ReadableStream<BufferSource>({
    async pull(controller) {
      const next = await input.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value as BufferSource);
    },
  });
  const reader = source.pipeThrough(new DecompressionStream('gzip')).getReader();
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

/** The last four bytes give the size modulo 4 GB, unless the file is cut short or has several members. */
async function declaredSize(file: InputFile): Promise<number> {
  let tail: Uint8Array = new Uint8Array(4);
  for await (const chunk of file.open()) tail = joinBytes([tail, chunk.subarray(-4)]).slice(-4);
  return new DataView(tail.buffer).getUint32(0, true);
}

/** A declared size over the limit is believed once this much has come out. */
const BYTES_TO_BELIEVE = 50 * 2 ** 20;

/** Measures a gzip file by unpacking it, which is far quicker than parsing it up to the limit. */
export async function unpackedSize(file: InputFile): Promise<number> {
  const declared = await declaredSize(file);
  let size = 0;
  for await (const chunk of gunzip(file.name, file.open())) {
    size += chunk.length;
    if (declared > MAX_BYTES && size > BYTES_TO_BELIEVE) throw tooLarge(file.name);
  }
  return size;
}
