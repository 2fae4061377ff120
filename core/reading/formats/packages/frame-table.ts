import { firstRows, numberCell, type Table } from '../table.ts';
import { LETTERED_MISSING, type Frame, type Value, type Variable } from './frame.ts';

function cellOf({ valueLabels, isMissingCode }: Variable, value: Value): string {
  if (Number.isNaN(value) || isMissingCode?.(value)) return 'NA';
  if (typeof value === 'string')
    return LETTERED_MISSING.test(value) ? 'NA' : (valueLabels.get(value) ?? value);
  return (valueLabels.size > 0 && valueLabels.get(String(value))) || numberCell(value);
}

/** A data set as a table of figures: its variables' names, then its records, with labels for their codes. */
export async function frameTable(file: string, frame: Frame): Promise<Table> {
  const { sheet, format, variables, expectedRecords } = frame;
  async function* batches(): AsyncGenerator<string[][]> {
    yield [variables.map(({ name }) => name)];
    for await (const block of frame.blocks()) {
      const columns = variables.map((_, index) => block.column(index));
      yield Array.from({ length: block.length }, (_, record) =>
        columns.map((read, index) => cellOf(variables[index], read(record))),
      );
    }
  }
  return {
    file,
    sheet,
    format,
    head: await firstRows(batches()),
    expectedRows: expectedRecords + 1,
    batches,
  };
}
