/** A file's bytes, wherever they come from. `open` may be called many times, and starts afresh each time. */
export interface InputFile {
  /** The name shown in messages, without folders. */
  name: string;
  /** In bytes. */
  size: number;
  open(): AsyncIterable<Uint8Array>;
}

const CHUNK_BYTES = 1 << 16;

export function fileFromBytes(name: string, bytes: Uint8Array): InputFile {
  return {
    name,
    size: bytes.length,
    async *open() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

/** A file from text, such as a table pasted from a spreadsheet. */
export function fileFromText(name: string, text: string): InputFile {
  return fileFromBytes(name, new TextEncoder().encode(text));
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** The whole file, or at most its first `most` bytes. */
export async function readBytes(file: InputFile, most = Infinity): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of file.open()) {
    chunks.push(chunk);
    length += chunk.length;
    if (length >= most) break;
  }
  return joinBytes(chunks).subarray(0, Math.min(length, most));
}

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}
