import { damaged, MAX_ROWS, tooManyRows } from '../../../dataset/limits.ts';
import { viewOf, withStream } from './byte-stream.ts';
import type { RecordFile, Scan, Value, Variable } from './record-file.ts';

export interface FixedVariable extends Variable {
  /** Its value in the record that starts at byte `at`. */
  read(view: DataView, at: number): Value;
}

/** Records of one width, one after another, as the statistical packages store them. */
export interface FixedLayout {
  name: string;
  format: string;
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

function scanRecords(layout: FixedLayout, { sinks, onBatch }: Scan): Promise<number> {
  const { name, variables, width, count = Infinity } = layout;
  return withStream(name, layout.open(), async (stream) => {
    await stream.skip(layout.offset);
    let records = 0;
    while (records < count) {
      const wanted = Math.min(Math.ceil(BATCH_BYTES / width), count - records) * width;
      const bytes = await stream.upTo(wanted);
      const isShort = bytes.length < wanted;
      stream.check(!isShort || (count === Infinity && bytes.length % width === 0), 'it ends too early');
      const view = viewOf(bytes);
      for (const [index, sink] of sinks) {
        for (let at = 0; at < bytes.length; at += width) sink.add(variables[index].read(view, at));
      }
      records += bytes.length / width;
      if (records > MAX_ROWS) throw tooManyRows(name);
      if (isShort || onBatch(records)) break;
    }
    return records;
  });
}

export function fixedRecordFile(layout: FixedLayout): RecordFile {
  const { name, format, variables, width, count } = layout;
  if (variables.length === 0 || !(width > 0)) throw damaged(name, 'it has no variables');
  if (count !== undefined && count > MAX_ROWS) throw tooManyRows(name);
  return {
    name,
    format,
    variables,
    expectedRecords: count ?? layout.fileSize / width,
    scan: (scan) => scanRecords(layout, scan),
    placeOf: (record) => `record ${record + 1}`,
    warnings: () => [],
  };
}
