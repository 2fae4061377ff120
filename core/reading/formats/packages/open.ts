import { loadEncoding, WESTERN } from '../../bytes/code-pages.ts';
import { guessEncoding, type Guess } from '../../bytes/guess-encoding.ts';
import { readBytes, type InputFile } from '../../input-file.ts';
import { ascii } from './byte-stream.ts';
import { FieldText } from './field-text.ts';
import type { Frame, PackageFormat } from './frame.ts';
import { isStata, openStata } from './stata.ts';

const MARKS: [PackageFormat, RegExp][] = [
  ['SPSS', /^\$FL[23]@\(#\)/],
  ['SAS transport', /^HEADER RECORD\*{7}LIB/],
  ['SAS', /^\0{12}\xc2\xea\x81`\xb3..\xcf/s],
  ['R', /^(RD[XB][23]\n)?(X\n\0{3}[^\0]|B\n[^\0]\0{3})/],
];

const READERS: Record<PackageFormat, (file: InputFile, text: FieldText) => Promise<Frame | Frame[]>> = {
  SPSS: async (...given) => (await import('./spss.ts')).openSpss(...given),
  Stata: openStata,
  'SAS transport': async (...given) => (await import('./sas-transport.ts')).openSasTransport(...given),
  SAS: async (...given) => (await import('./sas.ts')).openSas(...given),
  R: async (...given) => (await import('./r-frames.ts')).openR(...given),
};

/** The statistical package that wrote the file, if it is in a format that is read. */
export async function packageOf(file: InputFile): Promise<PackageFormat | undefined> {
  const start = await readBytes(file, 64);
  return isStata(start) ? 'Stata' : MARKS.find(([, mark]) => mark.test(ascii(start)))?.[0];
}

export async function readFrames(file: InputFile, format: PackageFormat, text: FieldText): Promise<Frame[]> {
  return [await READERS[format](file, text)].flat();
}

/** Decodes the first records, so that their words too are among those that show the code page. */
async function decodeStart({ blocks, variables }: Frame): Promise<void> {
  for await (const block of blocks()) {
    for (const read of variables.map((_, index) => block.column(index)))
      if (block.length > 0 && typeof read(0) === 'string')
        for (let record = 1; record < block.length; record++) read(record);
    return;
  }
}

/** The data sets of a file, and the guess of its code page if one was needed. */
export async function openFrames(
  file: InputFile,
  format: PackageFormat,
  encoding?: string,
): Promise<{ frames: Frame[]; guess?: Guess }> {
  const openAs = async (own: string): Promise<Frame[]> =>
    readFrames(file, format, new FieldText(await loadEncoding(own)));
  if (encoding) return { frames: await openAs(encoding) };
  const text = new FieldText();
  const frames = await readFrames(file, format, text);
  for (const frame of frames) await decodeStart(frame);
  if (text.undeclared.list.length === 0) return { frames };
  const guess = await guessEncoding(text.undeclared.list);
  return { frames: guess.encoding === WESTERN ? frames : await openAs(guess.encoding), guess };
}
