import { InputError } from '../../../basics/errors.ts';
import { msg } from '../../../basics/message.ts';
import type { InputFile } from '../../input-file.ts';
import { ascii, viewOf, withStream, type ByteStream } from './byte-stream.ts';
import type { Decode, FieldText } from './field-text.ts';
import { bytesAt, fixedFrame, type FixedVariable } from './fixed-records.ts';
import type { Frame, Value } from './frame.ts';

/** The file is a deck of 80-byte cards. */
const CARD = 80;
const HEADER = 'HEADER RECORD*******';
const [NUMERIC, BLANK] = [1, 32];

/** IBM's hexadecimal floating point, cut to `size` bytes. A missing value is its letter followed by zeros. */
function ibmNumber(view: DataView, at: number, size: number): Value {
  const first = view.getUint8(at);
  let [high, low] = [0, 0];
  for (let i = 1; i < 4; i++) high = high * 256 + (i < size ? view.getUint8(at + i) : 0);
  for (let i = 4; i < 8; i++) low = low * 256 + (i < size ? view.getUint8(at + i) : 0);
  const fraction = high * 2 ** 32 + low;
  if (fraction > 0) return (first & 0x80 ? -1 : 1) * fraction * 2 ** (4 * ((first & 0x7f) - 64) - 56);
  const mark = String.fromCharCode(first);
  return mark === '.' ? NaN : /[A-Z_]/.test(mark) ? `.${mark.toLowerCase()}` : 0;
}

async function headerCard(stream: ByteStream, ...kinds: string[]): Promise<string> {
  const card = ascii(await stream.take(CARD));
  stream.check(
    kinds.some((kind) => card.startsWith(HEADER + kind)),
    'a header record is not where it belongs',
  );
  return card;
}

function toNextCard(stream: ByteStream): Promise<void> {
  return stream.skip((CARD - (stream.position % CARD)) % CARD);
}

async function readVariables(
  stream: ByteStream,
  decode: Decode,
): Promise<{ variables: FixedVariable[]; width: number }> {
  const hasLongNames = (await headerCard(stream, 'LIB')).includes('LIBV8');
  await stream.skip(2 * CARD);
  const descriptionSize = Number((await headerCard(stream, 'MEMB')).slice(74, 78));
  await headerCard(stream, 'DSC');
  await stream.skip(2 * CARD);
  const count = Number((await headerCard(stream, 'NAM')).slice(52, 58));
  stream.check(
    [136, 140].includes(descriptionSize) && Number.isInteger(count),
    'its header is not that of a SAS transport file',
  );
  let width = 0;
  const variables = (await stream.fields(count, descriptionSize)).map((bytes): FixedVariable => {
    const [isNumeric, size, offset] = [
      viewOf(bytes).getInt16(0) === NUMERIC,
      viewOf(bytes).getInt16(4),
      width,
    ];
    stream.check(isNumeric ? size >= 2 && size <= 8 : size >= 1, 'a variable has an impossible length');
    width += size;
    return {
      name: (hasLongNames && decode(bytes.subarray(88, 120))) || decode(bytes.subarray(8, 16)),
      label: decode(bytes.subarray(16, 56)),
      valueLabels: new Map(),
      read: (view, at) =>
        isNumeric ? ibmNumber(view, at + offset, size) : decode(bytesAt(view, at + offset, size)),
    };
  });
  await toNextCard(stream);
  return { variables, width };
}

/** Versions 8 and 9 may list labels of over 40 characters before the records. */
async function readLongLabels(stream: ByteStream, variables: FixedVariable[], decode: Decode): Promise<void> {
  const card = await headerCard(stream, 'OBS', 'LABELV');
  if (card.startsWith(`${HEADER}OBS`)) return;
  for (let left = parseInt(card.slice(48)); left > 0; left--) {
    const variable = variables[(await stream.unsigned(2)) - 1];
    stream.check(variable !== undefined, 'a label belongs to no variable');
    const lengths = (await stream.fields(card.includes('LABELV9') ? 4 : 2, 2)).map((bytes) =>
      viewOf(bytes).getUint16(0),
    );
    const texts = await stream.take(lengths.reduce((sum, length) => sum + length));
    variable.label = decode(texts.subarray(lengths[0], lengths[0] + lengths[1]));
  }
  await toNextCard(stream);
  await headerCard(stream, 'OBS');
}

/** The file does not say how many records it has: they run up to the blanks that fill the last card. */
async function countRecords(stream: ByteStream, width: number): Promise<number> {
  let [length, filled] = [0, 0];
  for (let bytes = await stream.upTo(1000 * CARD); bytes.length > 0; bytes = await stream.upTo(1000 * CARD)) {
    for (let at = 0; at < bytes.length; at += CARD) {
      if (
        bytes[at] === HEADER.charCodeAt(0) &&
        ascii(bytes.subarray(at, at + CARD)).startsWith(`${HEADER}MEMB`)
      ) {
        throw new InputError(
          msg('{file} holds several SAS data sets. Export each to a file of its own.', { file: stream.name }),
        );
      }
    }
    let end = bytes.length;
    while (end > 0 && bytes[end - 1] === BLANK) end--;
    if (end > 0) filled = length + end;
    length += bytes.length;
  }
  const count = Math.ceil(Math.max(filled, length - CARD + 1) / width);
  stream.check(length % CARD === 0 && count * width <= length, 'it ends too early');
  return count;
}

/** A SAS transport file (.xpt), version 5, 8 or 9. The format has no value labels, and does not name its encoding. */
export function openSasTransport(file: InputFile, text: FieldText): Promise<Frame> {
  return withStream(file.name, file.open(), async (stream) => {
    stream.littleEndian = false;
    const decode = await text.decoder();
    const { variables, width } = await readVariables(stream, decode);
    stream.check(width > 0, 'it has no variables');
    await readLongLabels(stream, variables, decode);
    const offset = stream.position;
    const count = await countRecords(stream, width);
    return fixedFrame({
      name: file.name,
      format: 'SAS transport',
      variables,
      width,
      count,
      fileSize: file.size,
      open: () => file.open(),
      offset,
    });
  });
}
