import type { InputFile } from '../../input-file.ts';
import { ascii, ByteStream, viewOf, withStream } from './byte-stream.ts';

// SAS does not publish the format. The offsets are those that Shotwell and Cummins, ReadStat and Parso have found.
const WIDE = 0x33;
const [TYPE_MASK, DATA, MIXED, HAS_DELETED, INDEX] = [0x0f00, 0x0100, 0x0200, 0x80, 0x8000];
const [TRUNCATED, PACKED, PACKED_DELETED] = [1, 4, 5];
const LARGEST_PAGE = 1 << 24;

export interface SasHeader {
  littleEndian: boolean;
  /** The bytes of an offset or a count: 4, or 8 in a 64-bit file. */
  word: number;
  encodingCode: number;
  /** Stat/Transfer does not always align the records that follow descriptions. */
  mayBeUnaligned: boolean;
  size: number;
  pageSize: number;
  pageCount: number;
}

/** Some bytes of the file. A read past their end is a RangeError. */
export class SasBytes {
  readonly bytes: Uint8Array;
  readonly header: Pick<SasHeader, 'littleEndian' | 'word'>;
  private readonly view: DataView;

  constructor(bytes: Uint8Array, header: SasBytes['header']) {
    [this.bytes, this.header, this.view] = [bytes, header, viewOf(bytes)];
  }

  number(at: number, size = this.header.word): number {
    const { littleEndian } = this.header;
    if (size === 8) return Number(this.view.getBigUint64(at, littleEndian));
    if (size === 4) return this.view.getUint32(at, littleEndian);
    return size === 2 ? this.view.getUint16(at, littleEndian) : this.view.getUint8(at);
  }

  part(at: number, length: number): Uint8Array {
    if (at + length > this.bytes.length) throw new RangeError();
    return this.bytes.subarray(at, at + length);
  }
}

export function readSasHeader(file: InputFile): Promise<SasHeader> {
  return withStream(file.name, file.open(), async (stream) => {
    const bytes = await stream.take(288);
    const form = { littleEndian: bytes[37] === 1, word: bytes[32] === WIDE ? 8 : 4 };
    const at = bytes[35] === WIDE ? 200 : 196;
    const fields = new SasBytes(bytes, form);
    const [size, pageSize] = [fields.number(at, 4), fields.number(at + 4, 4)];
    stream.check(
      size >= 1024 && pageSize >= 1024 && pageSize <= LARGEST_PAGE,
      'its header is not that of a SAS data set',
    );
    const mayBeUnaligned = /[89]\.0000M0/.test(ascii(bytes.subarray(at)));
    return {
      ...form,
      encodingCode: bytes[70],
      mayBeUnaligned,
      size,
      pageSize,
      pageCount: fields.number(at + 8),
    };
  });
}

export interface Subheader {
  content: SasBytes;
  /** Whether it is a compressed record. */
  isPacked: boolean;
  /** Whether it stands among the records of a compressed file. It may still be a description. */
  mayBeRecord: boolean;
}

/** A page begins with pointers to its subheaders, if it has any, and goes on with uncompressed records. */
export class SasPage extends SasBytes {
  private readonly type: number;
  private readonly start: number;
  private readonly pointers: number;
  private readonly mayBeUnaligned: boolean;

  constructor(bytes: Uint8Array, header: SasHeader) {
    super(bytes, header);
    this.start = 4 * header.word + 8;
    this.type = this.number(this.start - 8, 2);
    this.pointers =
      this.type & INDEX || (this.type & TYPE_MASK) === DATA ? 0 : this.number(this.start - 4, 2);
    this.mayBeUnaligned = header.mayBeUnaligned;
  }

  *subheaders(): Generator<Subheader> {
    const { word } = this.header;
    for (let i = 0, at = this.start; i < this.pointers; i++, at += 3 * word) {
      const [length, state] = [this.number(at + word), this.number(at + 2 * word, 1)];
      if (length === 0 || state === TRUNCATED || state === PACKED_DELETED) continue;
      if (state !== 0 && state !== PACKED) throw new RangeError();
      yield {
        content: new SasBytes(this.part(this.number(at), length), this.header),
        isPacked: state === PACKED,
        mayBeRecord: this.number(at + 2 * word + 1, 1) === 1,
      };
    }
  }

  get hasDeleted(): boolean {
    const { word } = this.header;
    const states = Array.from({ length: this.pointers }, (_, i) =>
      this.number(this.start + (3 * i + 2) * word, 1),
    );
    return (this.type & HAS_DELETED) > 0 || states.includes(PACKED_DELETED);
  }

  /** Its uncompressed records, without those that are marked as deleted. `mixed` of them follow subheaders. */
  records(width: number, mixed: number): Uint8Array[] {
    if (this.type & INDEX || ![DATA, MIXED].includes(this.type & TYPE_MASK)) return [];
    const { word } = this.header;
    const count = this.type === MIXED ? mixed : this.number(this.start - 6, 2) - this.pointers;
    let at = this.start + 3 * word * this.pointers;
    if (at % 8 === 4 && (!this.mayBeUnaligned || [0, 0x20202020].includes(this.number(at, 4)))) at += 4;
    if (count < 0) throw new RangeError();
    const all = this.part(at, count * width);
    if (!(this.type & HAS_DELETED)) return [all];
    const marks = this.part(at + all.length + this.number(3 * word), Math.ceil(count / 8));
    return Array.from({ length: count }, (_, i) => i)
      .filter((i) => !(marks[i >> 3] & (0x80 >> (i & 7))))
      .map((i) => all.subarray(i * width, (i + 1) * width));
  }
}

export async function* sasPages(file: InputFile, header: SasHeader): AsyncGenerator<SasPage> {
  const stream = new ByteStream(file.name, file.open());
  try {
    await stream.skip(header.size);
    for (let page = 0; page < header.pageCount; page++)
      yield new SasPage(await stream.take(header.pageSize), header);
  } finally {
    await stream.close();
  }
}
