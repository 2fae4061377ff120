import { InputError } from '../../errors.ts';
import { damaged, MAX_BYTES, tooLarge } from '../limits.ts';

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
