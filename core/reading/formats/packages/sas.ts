import { damaged, MAX_BYTES, tooLarge } from '../../../dataset/limits.ts';
import type { InputFile } from '../../input-file.ts';
import { ascii, viewOf } from './byte-stream.ts';
import type { Decode, FieldText } from './field-text.ts';
import { bytesAt, fixedFrame, type FixedVariable } from './fixed-records.ts';
import { dateOf, type Frame, type Value } from './frame.ts';
import { expandedRecord } from './sas-compression.ts';
import { readSasHeader, sasPages, type SasBytes, type SasHeader, type Subheader } from './sas-pages.ts';

/** Descriptions, by the four bytes with which they begin. */
const DESCRIPTIONS: Record<number, string | undefined> = {
  0xf7f7f7f7: 'rows',
  0xf6f6f6f6: 'columns',
  0xfffffc00: 'counts',
  0xfffffbfe: 'format',
  0xfffffffc: 'places',
  0xfffffffd: 'text',
  0xfffffffe: 'list',
  0xffffffff: 'names',
};
const NUMERIC = 1;
const WIDEST_RECORD = 1 << 24;
const DATE_FORMAT = /^(DATE|DDMMYY.?|MMDDYY.?|YYMMDD.?|[BE]8601DA|MONYY|YEAR|WORDDAT[EX]|WEEKDAT[EX])$/;
/** SAS counts days from 1960. */
const DAYS_TO_1970 = 3653;

function encodingOf(code: number): string | undefined {
  if (code >= 29 && code <= 37) return `iso-8859-${code - 28}`;
  if (code >= 60 && code <= 68) return `windows-${1190 + code}`;
  return { 40: 'iso-8859-15', 123: 'big5', 125: 'gbk', 134: 'euc-jp', 138: 'shift_jis', 140: 'euc-kr' }[code];
}

function descriptionOf({ content, isPacked }: Subheader): string | undefined {
  const { word, littleEndian } = content.header;
  if (isPacked || content.bytes.length < 2 * word) return undefined;
  // In a 64-bit file the signature has a second half, which tells it from a record's first number.
  const halves = [content.number(0, 4), content.number(word - 4, 4)];
  const [low, high] = littleEndian ? halves : halves.reverse();
  if (word === 8 && !littleEndian && high >>> 28 === 15 && high < 0xf8000000) return DESCRIPTIONS[high];
  return word === 4 || low < 0xf8000000 || high === 0xffffffff || high === 0 ? DESCRIPTIONS[low] : undefined;
}

/** The descriptions of each kind, in order. Those of later changes are on the last pages. */
async function readDescriptions(
  file: InputFile,
  header: SasHeader,
): Promise<{ described: (kind: string) => SasBytes[]; hasDeleted: boolean }> {
  let hasDeleted = false;
  const found = new Map<string, SasBytes[]>();
  for await (const page of sasPages(file, header)) {
    hasDeleted ||= page.hasDeleted;
    for (const subheader of page.subheaders()) {
      const kind = descriptionOf(subheader);
      if (kind)
        found
          .set(kind, found.get(kind) ?? [])
          .get(kind)
          ?.push(subheader.content);
    }
  }
  return { described: (kind) => found.get(kind) ?? [], hasDeleted };
}

/** The entries of lists that run over several descriptions, each as its description and its offset. */
function entriesOf(lists: readonly SasBytes[], size: number): [SasBytes, number][] {
  return lists.flatMap((list) => {
    const { word } = list.header;
    const length = Math.floor((list.bytes.length - 2 * word - 12) / size);
    return Array.from({ length }, (_, i): [SasBytes, number] => [list, word + 8 + i * size]);
  });
}

/** A double without its last bytes. A missing value is a NaN, and its letter is in the byte after the exponent. */
function numberReader(offset: number, size: number, littleEndian: boolean): FixedVariable['read'] {
  const whole = new Uint8Array(8);
  const double = viewOf(whole);
  return (view, at): Value => {
    for (let i = 0; i < size; i++) whole[i] = view.getUint8(at + offset + (littleEndian ? size - 1 - i : i));
    const value = double.getFloat64(0);
    if (!Number.isNaN(value)) return value;
    const tag = ~whole[2] & 0xff;
    const letter = tag === 0 ? '_' : String.fromCharCode(tag >= 2 && tag < 28 ? tag + 63 : tag);
    return /[A-Z_]/.test(letter) ? `.${letter.toLowerCase()}` : NaN;
  };
}

function variablesOf(
  described: (kind: string) => SasBytes[],
  { word, littleEndian }: SasHeader,
  width: number,
  decode: Decode,
): FixedVariable[] {
  const textAt = (from: SasBytes, at: number): string => {
    const [index, offset, length] = [0, 2, 4].map((place) => from.number(at + place, 2));
    const text = described('text').at(index);
    if (!text && length > 0) throw new RangeError();
    return text ? decode(text.part(word + offset, length)) : '';
  };
  const [names, places] = [entriesOf(described('names'), 8), entriesOf(described('places'), word + 8)];
  const count = described('columns').at(0)?.number(word);
  if (count === undefined || names.length < count || places.length < count) throw new RangeError();
  return places.slice(0, count).map(([list, at], i): FixedVariable => {
    const [offset, size] = [list.number(at), list.number(at + word, 4)];
    const isNumeric = list.number(at + word + 6, 1) === NUMERIC;
    if (offset + size > width || (isNumeric && (size < 2 || size > 8))) throw new RangeError();
    const about = described('format').at(i);
    const [format, label] = [22, 28].map((place) => (about ? textAt(about, 3 * word + place) : ''));
    const number = numberReader(offset, size, littleEndian);
    const date: typeof number = (view, start) => dateOf(Number(number(view, start)) - DAYS_TO_1970);
    const text: typeof number = (view, start) => decode(bytesAt(view, start + offset, size));
    const read = isNumeric ? (DATE_FORMAT.test(format) ? date : number) : text;
    return { name: textAt(...names[i]), label, valueLabels: new Map(), read };
  });
}

function explained(name: string, error: unknown): unknown {
  return error instanceof RangeError ? damaged(name, 'a page of it cannot be read') : error;
}

async function* records(
  file: InputFile,
  header: SasHeader,
  { width, mixed, isBinary }: { width: number; mixed: number; isBinary: boolean },
): AsyncGenerator<Uint8Array> {
  try {
    for await (const page of sasPages(file, header)) {
      for (const subheader of page.subheaders()) {
        const { bytes } = subheader.content;
        if (subheader.isPacked) yield expandedRecord(bytes, width, isBinary);
        else if (subheader.mayBeRecord && !descriptionOf(subheader)) yield subheader.content.part(0, width);
      }
      yield* page.records(width, mixed);
    }
  } catch (error) {
    throw explained(file.name, error);
  }
}

/** A SAS data set (.sas7bdat), plain or compressed. Its value labels are in a catalogue, which is not read. */
export async function openSas(file: InputFile, text: FieldText): Promise<Frame> {
  try {
    const header = await readSasHeader(file);
    const { described, hasDeleted } = await readDescriptions(file, header);
    const rows = described('rows').at(0);
    if (!rows) throw new RangeError();
    const [width, all, mixed] = [5, 6, 15].map((place) => rows.number(place * header.word));
    if (width > WIDEST_RECORD) throw new RangeError();
    if (width * all > MAX_BYTES) throw tooLarge(file.name);
    const isBinary = described('text').some(
      ({ bytes }, i) => i === 0 && ascii(bytes.subarray(0, 40)).includes('SASYZCR2'),
    );
    return fixedFrame({
      name: file.name,
      format: 'SAS',
      variables: variablesOf(described, header, width, await text.decoder(encodingOf(header.encodingCode))),
      width,
      count: hasDeleted ? undefined : all,
      fileSize: file.size,
      open: () => records(file, header, { width, mixed: Math.min(mixed, all), isBinary }),
      offset: 0,
    });
  } catch (error) {
    throw explained(file.name, error);
  }
}
