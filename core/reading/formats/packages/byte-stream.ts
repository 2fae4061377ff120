import { joinBytes } from '../../input-file.ts';
import { damaged } from '../../../dataset/limits.ts';

/** No header field or table of labels is longer. A damaged length must not claim all memory. */
const LONGEST_FIELD = 1 << 26;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function ascii(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 1000));
}

/** Reads a binary file from front to back without holding all of it. */
export class ByteStream {
  littleEndian = true;
  position = 0;
  readonly name: string;
  private readonly chunks: AsyncIterator<Uint8Array>;
  private held: Uint8Array = new Uint8Array();

  constructor(name: string, chunks: AsyncIterable<Uint8Array>) {
    this.name = name;
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  /** The next `count` bytes, or all that is left. */
  async upTo(count: number): Promise<Uint8Array> {
    const parts = [this.held];
    for (let length = this.held.length; length < count;) {
      const next = await this.chunks.next();
      if (next.done) break;
      parts.push(next.value);
      length += next.value.length;
    }
    const bytes = parts.length > 1 ? joinBytes(parts) : this.held;
    this.held = bytes.subarray(count);
    this.position += bytes.length - this.held.length;
    return bytes.subarray(0, count);
  }

  async take(count: number): Promise<Uint8Array> {
    this.check(count >= 0 && count <= LONGEST_FIELD, 'a length in it is impossible');
    const bytes = await this.upTo(count);
    this.check(bytes.length === count, 'it ends too early');
    return bytes;
  }

  async skip(count: number): Promise<void> {
    this.check(count >= 0, 'a length in it is impossible');
    for (let left = count; left > 0; left -= 1 << 20) await this.take(Math.min(left, 1 << 20));
  }

  async int32(): Promise<number> {
    return viewOf(await this.take(4)).getInt32(0, this.littleEndian);
  }

  async unsigned(size: number): Promise<number> {
    const bytes = [...(await this.take(size))];
    return (this.littleEndian ? bytes.reverse() : bytes).reduce((value, byte) => value * 256 + byte, 0);
  }

  /** `count` fields of `width` bytes. */
  async fields(count: number, width: number): Promise<Uint8Array[]> {
    const bytes = await this.take(count * width);
    return Array.from({ length: count }, (_, i) => bytes.subarray(i * width, (i + 1) * width));
  }

  async expect(text: string): Promise<void> {
    this.check(ascii(await this.take(text.length)) === text, `${text.trim()} is not where it belongs`);
  }

  check(holds: boolean, cause: string): void {
    if (!holds) throw damaged(this.name, cause);
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}

/** Runs `read` on a stream, and releases the file whatever happens. */
export async function withStream<T>(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  read: (stream: ByteStream) => Promise<T>,
): Promise<T> {
  const stream = new ByteStream(name, chunks);
  try {
    return await read(stream);
  } finally {
    await stream.close();
  }
}
