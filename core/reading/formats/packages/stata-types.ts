import { damaged } from '../../../dataset/limits.ts';
import type { Decode } from './field-text.ts';
import { bytesAt } from './fixed-records.ts';
import type { Value } from './frame.ts';

export interface StataContext {
  file: string;
  release: number;
  littleEndian: boolean;
  decode: Decode;
  /** The long texts, by `variable,observation`. They follow the records, so the map is filled later. */
  longTexts: Map<string, string>;
}

export interface StataType {
  size: number;
  read(view: DataView, at: number): Value;
}

export const FIRST_MISSING_LONG = 2147483621;
const LONG_TEXT = 32768;

/** The 27 missing values: the plain one, then .a to .z. */
export function missingValue(index: number): Value {
  return Number.isInteger(index) && index >= 1 && index <= 26 ? `.${String.fromCharCode(96 + index)}` : NaN;
}

/** Byte, int, long, float and double. Each keeps its highest values for the missing ones. */
function numberTypes({ release, littleEndian }: StataContext): StataType[] {
  // Before release 113, a whole number had only its very highest value for that.
  const shift = release < 113 ? 26 : 0;
  const type = (
    size: number,
    get: (view: DataView, at: number) => number,
    firstMissing: number,
    step = 1,
  ): StataType => ({
    size,
    read(view, at) {
      const value = get(view, at);
      return value < firstMissing ? value : missingValue((value - firstMissing) / step);
    },
  });
  return [
    type(1, (view, at) => view.getInt8(at), 101 + shift),
    type(2, (view, at) => view.getInt16(at, littleEndian), 32741 + shift),
    type(4, (view, at) => view.getInt32(at, littleEndian), FIRST_MISSING_LONG + shift),
    type(4, (view, at) => view.getFloat32(at, littleEndian), 2 ** 127, 2 ** 115),
    type(8, (view, at) => view.getFloat64(at, littleEndian), 2 ** 1023, 2 ** 1011),
  ];
}

/** A long text is a reference: the numbers of the variable and the observation that first had it. */
function longTextType({ file, release, littleEndian, longTexts }: StataContext): StataType {
  // ReadStat, which R's haven uses, writes release 119 with the split of release 118.
  const splits = release === 117 ? [4] : release === 118 ? [2] : [3, 2];
  const whole = (bytes: Uint8Array): number =>
    (littleEndian ? [...bytes].reverse() : [...bytes]).reduce((sum, byte) => sum * 256 + byte, 0);
  return {
    size: 8,
    read(view, at) {
      const bytes = bytesAt(view, at, 8);
      const keys = splits.map(
        (split) => `${whole(bytes.subarray(0, split))},${whole(bytes.subarray(split))}`,
      );
      const text = keys.map((key) => longTexts.get(key)).find((found) => found !== undefined);
      if (text === undefined && whole(bytes) > 0) throw damaged(file, 'a long text is absent');
      return text ?? '';
    },
  };
}

/** Undefined for a code that the release does not have. */
export function stataType(code: number, context: StataContext): StataType | undefined {
  const { release, decode } = context;
  const [numberCodes, length, longest] =
    release >= 117
      ? [[65530, 65529, 65528, 65527, 65526], code, 2045]
      : release >= 111
        ? [[251, 252, 253, 254, 255], code, 244]
        : [[...'bilfd'].map((letter) => letter.charCodeAt(0)), code - 127, 128];
  if (numberCodes.includes(code)) return numberTypes(context)[numberCodes.indexOf(code)];
  if (code === LONG_TEXT) return longTextType(context);
  return length >= 1 && length <= longest
    ? { size: length, read: (view, at) => decode(bytesAt(view, at, length)) }
    : undefined;
}
