import { InputError } from '../../basics/errors.ts';
import { msg } from '../../basics/message.ts';
import { joinBytes, readBytes, startsWith, type InputFile } from '../input-file.ts';
import { MAX_WHOLE_BYTES, tooLarge } from '../../dataset/limits.ts';
import { findEncoding, loadEncoding, type Decoder } from './code-pages.ts';
import { ForeignWords, guessEncoding, type Guess } from './guess-encoding.ts';

export interface DecodeOptions {
  /** Such as `windows-1250` or `cp850`. A byte-order mark overrules it. */
  encoding?: string;
  /** What the file itself declares. Text that is valid UTF-8 has been saved again since. */
  declared?: string;
  /** The code page that the format makes likeliest. */
  usual?: string;
  /** Called when the text proves not to be UTF-8, and its code page has to be guessed. */
  onGuess?: (guess: Guess) => void;
}

const LONGEST_CARRY = 1 << 20;
/** The code page is judged by this many bytes from the first that is not ASCII. */
const SAMPLE_BYTES = 1 << 24;

export function markedEncoding(start: Uint8Array): string | undefined {
  if (startsWith(start, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(start, [0xfe, 0xff])) return 'utf-16be';
  if (startsWith(start, [0xef, 0xbb, 0xbf])) return 'utf-8';
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > start.length / 4 && zeros[0] === 0) return 'utf-16le';
  return zeros[0] > start.length / 4 && zeros[1] === 0 ? 'utf-16be' : undefined;
}

function decoded(file: InputFile, encoding: string, decode: Decoder, bytes?: Uint8Array): string {
  try {
    return decode(bytes);
  } catch {
    throw new InputError(
      msg('{file} is not valid {encoding} text. Save it again as UTF-8.', { file: file.name, encoding }),
    );
  }
}

async function* decodeAs(file: InputFile, encoding: string): AsyncGenerator<string> {
  const decode = (await loadEncoding(encoding))();
  for await (const chunk of file.open()) yield decoded(file, encoding, decode, chunk);
  yield decoded(file, encoding, decode);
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

async function guessFor(file: InputFile, usual?: string): Promise<Guess> {
  const words = new ForeignWords();
  let sampled = 0;
  for await (const bytes of wholeCharacters(file)) {
    words.add(bytes);
    if (words.list.length > 0) sampled += bytes.length;
    if (words.isFull || sampled > SAMPLE_BYTES) break;
  }
  return guessEncoding(words.list, usual);
}

/** A file is read several times, and judged once. */
const GUESSES = new WeakMap<InputFile, Guess>();

async function codePageOf(file: InputFile, { declared, usual, onGuess }: DecodeOptions): Promise<string> {
  if (declared && !/^utf/i.test(declared) && (await findEncoding(declared))) return declared;
  const guess = GUESSES.get(file) ?? (await guessFor(file, usual));
  GUESSES.set(file, guess);
  onGuess?.(guess);
  return guess.encoding;
}

/** UTF-8 until a byte disproves it, which may be in the last row. Up to there all code pages agree. */
async function* decodeUnmarked(file: InputFile, options: DecodeOptions): AsyncGenerator<string> {
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  let legacy: ((bytes: Uint8Array) => string) | undefined;
  let onlyAscii = true;
  for await (const bytes of wholeCharacters(file)) {
    let text = '';
    try {
      if (!legacy) text = utf8.decode(bytes);
    } catch {
      if (!onlyAscii || (!options.declared && holdsUtf8Letter(bytes))) {
        throw new InputError(
          msg('{file} mixes UTF-8 with another encoding. Save it again as UTF-8.', { file: file.name }),
        );
      }
      const encoding = await codePageOf(file, options);
      const decode = (await loadEncoding(encoding))();
      legacy = (own) => decoded(file, encoding, decode, own);
    }
    onlyAscii &&= text.length === bytes.length;
    yield legacy ? legacy(bytes) : text;
  }
}

/** A file's text, piece by piece: UTF-8, UTF-16 or a code page. */
export async function* textChunks(file: InputFile, options: DecodeOptions = {}): AsyncGenerator<string> {
  const encoding = markedEncoding(await readBytes(file, 64)) ?? options.encoding;
  for await (const text of encoding ? decodeAs(file, encoding) : decodeUnmarked(file, options)) {
    if (text.includes('\0')) {
      throw new InputError(
        msg(
          '{file} is not a data file that Halecast reads, or is damaged. Use delimited text, a spreadsheet, PC-Axis or JSON-stat.',
          { file: file.name },
        ),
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
