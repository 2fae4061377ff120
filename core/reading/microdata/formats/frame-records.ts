import type { Remark } from '../../../basics/notices.ts';
import type { Frame } from '../../formats/packages/frame.ts';
import type { RecordFile } from './record-file.ts';

/** A statistical package's data set, with a record for each respondent. */
export function frameRecords(file: string, frame: Frame, remarks: Remark[]): RecordFile {
  const { sheet, format, variables, expectedRecords } = frame;
  return {
    name: sheet === undefined ? file : `${file}, ${sheet}`,
    sheet,
    format,
    variables,
    expectedRecords,
    async scan({ sinks, onBatch }) {
      let records = 0;
      for await (const block of frame.blocks()) {
        for (const [index, sink] of sinks) {
          const read = block.column(index);
          for (let record = 0; record < block.length; record++) sink.add(read(record));
        }
        if (onBatch((records += block.length))) break;
      }
      return records;
    },
    placeOf: (record) => `record ${record + 1}`,
    remarks: () => remarks,
  };
}
