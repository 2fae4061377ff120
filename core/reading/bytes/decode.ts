import { InputError } from '../../basics/errors.ts';
import { joinBytes, readBytes, startsWith, type InputFile } from '../input-file.ts';
import { MAX_WHOLE_BYTES, tooLarge } from '../../dataset/limits.ts';

export interface DecodeOptions {
  /** A label of the WHATWG Encoding Standard, such as `windows-1250`. A byte-order mark overrules it. */
  encoding?: string;
  /** Called when the text proves not to be UTF-8, and is taken for Windows-1252. */
  onLegacy?: () => void;
}

const LONGEST_CARRY = 1 << 20;

function markedEncoding(start: Uint8Array): string | undefined {
  if (startsWith(start, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(start, [0xfe, 0xff])) return 'utf-16be';
  if (startsWith(start, [0xef, 0xbb, 0xbf])) return 'utf-8';
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > start.length / 4 && zeros[0] === 0) return 'utf-16le';
  return zeros[0] > start.length / 4 && zeros[1] === 0 ? 'utf-16be' : undefined;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new InputError(`"${encoding}" is not an encoding. Use a name such as utf-8 or windows-1250.`);
  }
}

async function* decodeAs(file: InputFile, encoding: string): AsyncGenerator<string> {
  const decoder = decoderFor(encoding);
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new InputError(`${file.name} is not valid ${encoding} text. Save it again as UTF-8.`);
    }
  };
  for await (const chunk of file.open()) yield decode(chunk);
  yield decode();
}

/** Chunks that end with an ASCII byte, so that none ends inside a UTF-8 character. */
async function* wholeCharacters(file: InputFile): AsyncGenerator<Uint8Array> {
  let carried: Uint8Array = new Uint8Array();
  for await (const chunk of file.open()) {
    const bytes = carried.length ? joinBytes([carried, chunk]) : chunk;
    let end = bytes.length;
    while (end > 0 && bytes[end - 1] > 0x7f) end--;
    if (bytes.length - end > LONGEST_CARRY) end = bytes.length;
    carried = bytes.slice(end);
    yield bytes.subarray(0, end);
  }
  yield carried;
}

/** An accented letter in UTF-8. In Windows-1252 it would be Ã before a symbol, which no word has. */
function holdsUtf8Letter(bytes: Uint8Array): boolean {
  return bytes.some((byte, i) => byte === 0xc3 && bytes[i + 1] >= 0xa0 && bytes[i + 1] <= 0xbf);
}

/** UTF-8 until a byte disproves it, which may be in the last row. Up to there both encodings agree. */
async function* decodeUnmarked(file: InputFile, onLegacy?: () => void): AsyncGenerator<string> {
  let decoder = decoderFor('utf-8');
  let onlyAscii = true;
  for await (const bytes of wholeCharacters(file)) {
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: decoder.encoding !== 'utf-8' });
    } catch {
      if (!onlyAscii || holdsUtf8Letter(bytes)) {
        throw new InputError(`${file.name} mixes UTF-8 with another encoding. Save it again as UTF-8.`);
      }
      onLegacy?.();
      decoder = decoderFor('windows-1252');
      text = decoder.decode(bytes, { stream: true });
    }
    onlyAscii &&= text.length === bytes.length;
    yield text;
  }
}

/** A file's text, piece by piece: UTF-8, UTF-16 or Windows-1252 (which includes Latin-1). */
export async function* textChunks(file: InputFile, options: DecodeOptions = {}): AsyncGenerator<string> {
  const encoding = markedEncoding(await readBytes(file, 64)) ?? options.encoding;
  for await (const text of encoding ? decodeAs(file, encoding) : decodeUnmarked(file, options.onLegacy)) {
    if (text.includes('\0')) {
      throw new InputError(
        `${file.name} is not a data file that Halecast reads, or is damaged. Use delimited text, a spreadsheet, PC-Axis or JSON-stat.`,
      );
    }
    yield text;
  }
}

/** The first `length` characters, or all of a shorter file. */
export async function textStart(file: InputFile, length: number, options?: DecodeOptions): Promise<string> {
  let text = '';
  for await (const chunk of textChunks(file, options)) {
    text += chunk;
    if (text.length >= length) break;
  }
  return text.slice(0, length);
}

export async function wholeText(file: InputFile, options?: DecodeOptions): Promise<string> {
  const text = await textStart(file, MAX_WHOLE_BYTES + 1, options);
  if (text.length > MAX_WHOLE_BYTES) throw tooLarge(file.name, MAX_WHOLE_BYTES);
  return text;
}
