import { splitFlags } from '../../dataset/kinds.ts';
import { codeAndLabel, wordsOf } from '../../dataset/words.ts';

const CONFIDENTIAL = 'c';

/** Eurostat's flags and SDMX's CL_OBS_STATUS, where a file gives their labels alone. */
const LABELS: [RegExp, string][] = [
  [/\bbreak\b|zeitreihenbruch|rupture/, 'b'],
  [/confidenti|vertraulich/, CONFIDENTIAL],
  [/definition differs|abweichende definition|definition differente|difference in methodology/, 'd'],
  [/estimat|estime|geschatzt/, 'e'],
  [/forecast|prognose|prevision/, 'f'],
  [/imputed/, 'i'],
  [/missing value/, 'm'],
  [/not significant/, 'n'],
  [/provisional|vorlaufig|provisoire/, 'p'],
  [/low reliability|geringe zuverlassigkeit|peu fiable/, 'u'],
  [/not applicable/, 'z'],
  [/^normal( value)?$/, ''],
];

/** Of SDMX's CL_CONF_STATUS, every code but F restricts publication. */
export function confidentiality(text: string): string {
  return /^(|f|free( .*)?|na)$/.test(wordsOf(codeAndLabel(text.trim())[0])) ? '' : CONFIDENTIAL;
}

/** The tidy flags of a cell: `bep`, `B`, `b: break in time series`, `Provisional`, `p@C`, `|C`. */
export function parseFlags(cell: string): string {
  if (/^[a-z]*( [a-z])*$/.test(cell) && cell.length < 7) return splitFlags(cell);
  const [status, secrecy = ''] = cell.split(/[@|]/);
  const code = codeAndLabel(status.trim())[0].replace(/^\((\w{1,4})\)$/, '$1');
  const words = wordsOf(code);
  // Halecast's own flags are words in lower case, and stay as they are.
  const isLabel = /\p{L}{4}/u.test(code) && !/^([a-z-]+ )*(?<!series )break(?! in)( [a-z-]+)*$/.test(code);
  const named = isLabel ? LABELS.filter(([label]) => label.test(words)).map(([, flag]) => flag) : [];
  const flags = named.length > 0 ? named.join(' ') : code.replace(/^(A|NA)$/, '').toLowerCase();
  return splitFlags(`${flags} ${confidentiality(secrecy)}`);
}

/** Statistics Canada's statuses A to D grade a figure's quality, so its B is no break and its C not confidential. */
export function gradeCodes(headings: readonly string[]): { codes?: { flag: Record<string, string> } } {
  if (!['SCALAR_FACTOR', 'STATUS'].every((name) => headings.includes(name))) return {};
  return {
    codes: { flag: Object.fromEntries([...'abcd'].map((grade) => [grade.toUpperCase(), `grade-${grade}`])) },
  };
}
