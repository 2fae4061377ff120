import { InputError } from '../../basics/errors.ts';
import { msg, quote } from '../../basics/message.ts';

export const WESTERN = 'windows-1252';
export const DOS = 'cp850';

/** The code pages that are detected and offered. Any other can be named. */
export const CODE_PAGES: Record<string, string> = {
  [WESTERN]: 'Western European',
  'windows-1250': 'Central European',
  'iso-8859-2': 'Central European, ISO',
  'windows-1257': 'Baltic',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  [DOS]: 'Western European, DOS',
  cp852: 'Central European, DOS',
  shift_jis: 'Japanese',
};

/** Decodes the next bytes of a text, or without bytes ends it. It may throw for bytes that the encoding lacks. */
export type Decoder = (bytes?: Uint8Array) => string;

/** A decoder of the WHATWG Encoding Standard. Throws for a name that the standard lacks. */
export function standardDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

/** Makes decoders for an encoding, if there is one of that name. */
export async function findEncoding(encoding: string): Promise<(() => Decoder) | undefined> {
  try {
    standardDecoder(encoding);
    return () => standardDecoder(encoding);
  } catch {
    // The standard has no DOS code pages. The library's tables are large, so it is loaded on demand.
    const { default: iconv } = await import('iconv-lite');
    if (!/\d/.test(encoding) || /base64/i.test(encoding) || !iconv.encodingExists(encoding)) return undefined;
    return () => {
      const decoder = iconv.getDecoder(encoding);
      return (bytes) =>
        (bytes ? decoder.write(bytes as Parameters<typeof decoder.write>[0]) : decoder.end()) ?? '';
    };
  }
}

export async function loadEncoding(encoding: string): Promise<() => Decoder> {
  const found = await findEncoding(encoding);
  if (found) return found;
  throw new InputError(
    msg('{encoding} is not an encoding. Use a name such as utf-8 or windows-1250.', {
      encoding: quote(encoding),
    }),
  );
}
