import { damaged, MAX_ROWS, tooManyRows } from '../../../dataset/limits.ts';
import { ByteStream, viewOf } from './byte-stream.ts';
import type { Block, Frame, PackageFormat, Value, Variable } from './frame.ts';

export interface FixedVariable extends Variable {
  /** Its value in the record that starts at byte `at`. */
  read(view: DataView, at: number): Value;
}

/** Records of one width, one after another, as the statistical packages store them. */
export interface FixedLayout {
  name: string;
  format: PackageFormat;
  variables: FixedVariable[];
  width: number;
  /** Absent where the records run to the end. */
  count?: number;
  fileSize: number;
  /** The bytes, and how many of them come before the first record. */
  open(): AsyncIterable<Uint8Array>;
  offset: number;
}

const BATCH_BYTES = 1 << 18;

export function bytesAt(view: DataView, at: number, length: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + at, length);
}

async function* blocksOf(layout: FixedLayout): AsyncGenerator<Block> {
  const { name, variables, width, count = Infinity } = layout;
  const stream = new ByteStream(name, layout.open());
  try {
    await stream.skip(layout.offset);
    for (let [records, isShort] = [0, false]; records < count && !isShort;) {
      const wanted = Math.min(Math.ceil(BATCH_BYTES / width), count - records) * width;
      const bytes = await stream.upTo(wanted);
      isShort = bytes.length < wanted;
      stream.check(!isShort || (count === Infinity && bytes.length % width === 0), 'it ends too early');
      const [view, length] = [viewOf(bytes), bytes.length / width];
      if ((records += length) > MAX_ROWS) throw tooManyRows(name);
      yield { length, column: (index) => (record) => variables[index].read(view, record * width) };
    }
  } finally {
    await stream.close();
  }
}

export function fixedFrame(layout: FixedLayout): Frame {
  const { name, format, variables, width, count } = layout;
  if (variables.length === 0 || !(width > 0)) throw damaged(name, 'it has no variables');
  if (count !== undefined && count > MAX_ROWS) throw tooManyRows(name);
  return {
    format,
    variables,
    expectedRecords: count ?? layout.fileSize / width,
    blocks: () => blocksOf(layout),
  };
}
