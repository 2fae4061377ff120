import { InputError } from '../../../basics/errors.ts';
import { msg } from '../../../basics/message.ts';
import {
  damaged,
  MAX_COLUMNS,
  MAX_ROWS,
  MAX_WHOLE_BYTES,
  tooLarge,
  tooManyColumns,
  tooManyRows,
} from '../../../dataset/limits.ts';
import { WESTERN } from '../../bytes/code-pages.ts';
import { readBytes, type InputFile } from '../../input-file.ts';
import { ascii, viewOf } from './byte-stream.ts';
import type { FieldText } from './field-text.ts';
import { dateOf, type Frame, type Value, type Variable } from './frame.ts';
import { RReader, type RObject } from './r-objects.ts';

const BLOCK_CELLS = 1 << 16;
const SECONDS_A_DAY = 86_400;
const NA_INTEGER_64 = -(2 ** 63);

type Column = Variable & { length: number; at(index: number): Value };

function valuesOf(object: RObject | undefined, attribute: string): Value[] {
  const vector = object?.attributes?.get(attribute)?.vector;
  return vector && vector.length <= MAX_ROWS
    ? Array.from({ length: vector.length }, (_, i) => vector.at(i))
    : [];
}

/** Factors give their levels, and dates their days. */
function readerOf(column: RObject, at: Column['at']): Column['at'] {
  const classes = valuesOf(column, 'class');
  const { integer64 } = column;
  if (classes.includes('factor')) {
    const levels = valuesOf(column, 'levels');
    return (index) => levels[Number(at(index)) - 1] ?? '';
  }
  if (classes.includes('Date')) return (index) => dateOf(Number(at(index)));
  // The nearest midnight in Greenwich falls on the day that begins at midnight in the file's own time zone.
  if (classes.includes('POSIXct')) return (index) => dateOf(Number(at(index)) / SECONDS_A_DAY + 0.5);
  if (!classes.includes('integer64') || !integer64) return at;
  return (index) => (integer64(index) === NA_INTEGER_64 ? NaN : integer64(index));
}

/** With the labels and missing codes that the package haven keeps from SPSS, Stata and SAS. */
function columnOf(name: string, column: RObject): Column[] {
  if (!column.vector || column.attributes?.has('dim')) return [];
  const texts = valuesOf(column.attributes?.get('labels'), 'names');
  const labelled = valuesOf(column, 'labels').map((value, i): [string, string] => [
    String(value),
    String(texts[i] ?? ''),
  ]);
  const [codes, [low, high]] = [
    valuesOf(column, 'na_values').map(String),
    valuesOf(column, 'na_range').map(Number),
  ];
  const isMissingCode = (value: Value): boolean =>
    codes.includes(String(value)) || (Number(value) >= low && Number(value) <= high);
  return [
    {
      name,
      label: String(valuesOf(column, 'label')[0] ?? ''),
      valueLabels: new Map(labelled.filter(([value, text]) => value !== 'NaN' && text)),
      ...((codes.length > 0 || low !== undefined) && { isMissingCode }),
      length: column.vector.length,
      at: readerOf(column, column.vector.at),
    },
  ];
}

function frameOf(file: string, sheet: string | undefined, object: RObject): Frame[] {
  const { items = [], attributes } = object;
  if (items.length > MAX_COLUMNS) throw tooManyColumns(file);
  const names = valuesOf(object, 'names');
  const columns = items.flatMap((column, i) => columnOf(String(names[i] ?? ''), column));
  if (columns.length === 0) return [];
  const { length } = columns[0];
  if (length > MAX_ROWS) throw tooManyRows(file);
  if (columns.some((column) => column.length !== length)) throw damaged(file, 'its columns differ in length');
  const rowNames = attributes?.get('row.names')?.vector;
  if (length > 0 && rowNames?.length === length && typeof rowNames.at(0) === 'string')
    columns.unshift({ name: 'row.names', label: '', valueLabels: new Map(), ...rowNames });
  const step = Math.ceil(BLOCK_CELLS / columns.length);
  async function* blocks(): ReturnType<Frame['blocks']> {
    for (let from = 0; from < length; from += step) {
      const column = (index: number) => (record: number) => columns[index].at(from + record);
      yield { length: Math.min(step, length - from), column };
    }
  }
  return [{ sheet, format: 'R', variables: columns, expectedRecords: length, blocks }];
}

/** The object if it is a data frame, or else those in it if it is a list. */
function framesIn(file: string, name: string | undefined, object: RObject): Frame[] {
  if (valuesOf(object, 'class').includes('data.frame')) return frameOf(file, name, object);
  // A fitted model is a list too, and its data frames are its working.
  if (object.attributes?.has('class')) return [];
  const names = object.tags ?? valuesOf(object, 'names');
  return (object.items ?? []).flatMap((item, i) => {
    const own = String(names[i] || i + 1);
    return framesIn(file, name === undefined ? own : `${name}$${own}`, item);
  });
}

async function objectIn(name: string, bytes: Uint8Array, text: FieldText): Promise<RObject> {
  const start = ascii(bytes.subarray(0, 2)) === 'RD' ? 5 : 0;
  const littleEndian = ascii(bytes.subarray(start, start + 1)) === 'B';
  const integerAt = (at: number): number => viewOf(bytes).getInt32(start + at, littleEndian);
  const version = integerAt(2);
  if (version !== 2 && version !== 3) throw damaged(name, 'its header is not that of an R file');
  // Version 3 goes on to name the writer's encoding, which holds only for texts that are not marked as UTF-8.
  const end = version === 3 ? start + 18 + integerAt(14) : start + 14;
  const reader = new RReader(name, bytes, littleEndian, {
    native: await text.decoder(undefined, ascii(bytes.subarray(start + 18, end))),
    latin1: await text.decoder(WESTERN),
  });
  reader.at = end;
  return reader.object();
}

/** The data frames of an unpacked .rds, .rda or .RData file. Nothing in it is evaluated. */
export async function openR(file: InputFile, text: FieldText): Promise<Frame[]> {
  if (file.size > MAX_WHOLE_BYTES) throw tooLarge(file.name, MAX_WHOLE_BYTES);
  const object = await objectIn(file.name, await readBytes(file), text).catch((error: unknown) => {
    throw error instanceof RangeError ? damaged(file.name, 'it ends too early') : error;
  });
  const frames = framesIn(file.name, undefined, object);
  if (frames.length > 0) return frames;
  throw new InputError(
    msg('{file} is an R file without a data frame. In R, save the result of as.data.frame().', {
      file: file.name,
    }),
  );
}
