import { findEncoding, standardDecoder, WESTERN, type Decoder } from '../../bytes/code-pages.ts';
import { ForeignWords } from '../../bytes/guess-encoding.ts';

/** Decodes a field that ends at a zero byte or in blanks. */
export type Decode = (bytes: Uint8Array) => string;

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

function ended(field: Uint8Array): Uint8Array {
  const end = field.indexOf(0);
  return end < 0 ? field : field.subarray(0, end);
}

async function codePage(name = ''): ReturnType<typeof findEncoding> {
  return /^$|^utf|ascii|^ansi_x3/i.test(name) ? undefined : findEncoding(name);
}

/** How the texts of one file are decoded. */
export class FieldText {
  /** The words that were taken for Windows-1252, as nothing said what they are. */
  readonly undeclared = new ForeignWords();
  private readonly given?: () => Decoder;

  /** The user's encoding overrules the code page that the file declares. */
  constructor(given?: () => Decoder) {
    this.given = given;
  }

  /** Where no code page is `declared` for all text, valid UTF-8 is read as that, and the rest as `native`. */
  async decoder(declared?: string, native?: string): Promise<Decode> {
    const own = await codePage(declared);
    const make = this.given ?? own ?? (await codePage(native));
    let decode = make?.() ?? standardDecoder(WESTERN);
    const legacy = (bytes: Uint8Array): string => {
      if (!make) this.undeclared.add(bytes);
      try {
        return decode(bytes) + decode();
      } catch {
        decode = make?.() ?? decode;
        return standardDecoder(WESTERN)(bytes);
      }
    };
    return (field) => {
      const bytes = ended(field);
      if (own) return legacy(bytes).trim();
      try {
        return UTF_8.decode(bytes).trim();
      } catch {
        return legacy(bytes).trim();
      }
    };
  }
}
