import { InputError } from '../../../basics/errors.ts';
import { msg } from '../../../basics/message.ts';
import { warning } from '../../../basics/notices.ts';
import { quoted, suggestion } from '../../../basics/text.ts';
import { guessRemark, telling } from '../../bytes/guess-encoding.ts';
import { openTables } from '../../formats/open.ts';
import { openFrames, packageOf } from '../../formats/packages/open.ts';
import type { InputFile } from '../../input-file.ts';
import type { Mapping, SourceObject } from '../../source.ts';
import { frameRecords } from './frame-records.ts';
import type { RecordFile } from './record-file.ts';
import { tableRecords } from './table-records.ts';

type Settings = Mapping & Pick<SourceObject, 'sheet' | 'skipHidden'>;

/** A sheet or a data set. A sheet without a row of names is a fault only if it is opened. */
interface Candidate {
  sheet?: string;
  isWanted: boolean;
  open(): RecordFile;
}

async function candidatesIn(file: InputFile, settings: Settings): Promise<Candidate[]> {
  const { encoding, delimiter, headerRow, skipHidden } = settings;
  const format = await packageOf(file);
  if (format) {
    const { frames, guess } = await openFrames(file, format, encoding);
    const remarks = guess ? [guessRemark(guess, telling(guess).shown)] : [];
    return frames.map((frame) => ({
      sheet: frame.sheet,
      isWanted: true,
      open: () => frameRecords(file.name, frame, remarks),
    }));
  }
  return (await openTables(file, { encoding, delimiter })).map((table) => ({
    sheet: table.sheet,
    isWanted: table.head.flat().some(Boolean) && !(skipHidden && table.isHidden),
    open: () => tableRecords(table, headerRow),
  }));
}

/** The named sheets. Without names, the longest, and any others with the same headings. */
function chooseSheets(file: string, candidates: Candidate[], sheet: Settings['sheet']): RecordFile[] {
  const names = candidates.flatMap((one) => one.sheet ?? []);
  if (sheet !== undefined && names.length > 0) {
    return [sheet].flat().map((name) => {
      if (!names.includes(name))
        throw new InputError(`${file} has no sheet ${quoted(name)}. ${suggestion(name, names)}`);
      return candidates[names.indexOf(name)].open();
    });
  }
  const sheets = candidates.filter(({ isWanted }) => isWanted).map((one) => one.open());
  if (sheets.length === 0)
    throw new InputError(msg('{file} is empty. Choose a file that holds data.', { file }));
  const longest = sheets.reduce((best, one) => (one.expectedRecords > best.expectedRecords ? one : best));
  const headings = ({ variables }: RecordFile): string => variables.map(({ name }) => name).join('\n');
  const alike = sheets.filter((one) => headings(one) === headings(longest));
  // A workspace often holds a survey beside copies and subsets of it, which must not be counted again.
  if (longest.format !== 'R' || alike.length === 1) return alike;
  const message = msg('Of several data frames with the same variables, only the longest is read.');
  const advice = msg('To read others, choose them as its sheets.');
  return [
    {
      ...longest,
      remarks: () => [...longest.remarks(), warning('frames-not-read', 'whole', message, { advice })],
    },
  ];
}

/** The records of an unpacked file: one set, or one for each sheet. Its format is judged by its content. */
export async function openRecordFiles(file: InputFile, settings: Settings = {}): Promise<RecordFile[]> {
  const candidates = await candidatesIn(file, settings);
  const sheets = candidates.flatMap(({ sheet }) => sheet ?? []);
  return chooseSheets(file.name, candidates, settings.sheet).map((one) => ({ ...one, sheets }));
}
