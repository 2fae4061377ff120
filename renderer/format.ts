import type { Bridge } from '../project/bridge.ts';

/** The locale that formats as the system does. macOS names a region apart from the language: en_US@rg=dezzzz. */
export function regionalLocale(system: string | undefined): string {
  const [, tag = '', region] = /^([^@.]*)(?:.*rg=([a-z]{2}))?/i.exec(system ?? '') ?? [];
  try {
    const wanted = region ? new Intl.Locale(`und-${region}`).maximize().baseName : tag.replaceAll('_', '-');
    return new Intl.NumberFormat(wanted).resolvedOptions().locale;
  } catch {
    return new Intl.NumberFormat().resolvedOptions().locale;
  }
}

/** Spreadsheets follow the regional format. A page's own locale is the display language, which is all that a browser tells. */
export const REGIONAL_LOCALE = regionalLocale((globalThis as { halecast?: Bridge }).halecast?.systemLocale);

export const DECIMAL_MARK = (0.5).toLocaleString(REGIONAL_LOCALE, { numberingSystem: 'latn' }).charAt(1);

/** A number as it would be typed here: every digit, and no grouping. */
export function typedNumber(value: number): string {
  return String(value).replace('.', DECIMAL_MARK);
}

/** NaN unless the text is plainly one number. A mark that could be grouping thousands is never guessed at. */
export function parseNumber(text: string, decimalMark = DECIMAL_MARK): number {
  const compact = text.replace(/\s/g, '').replace('−', '-');
  if (decimalMark !== '.' && /^-?[1-9]\d{0,2}\.\d{3}$/.test(compact)) return NaN;
  const plain = compact.replace(decimalMark, '.');
  return /^-?(\d+\.?\d*|\.\d+)(e-?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

export function formatTime(time: string): string {
  return new Date(time).toLocaleString(REGIONAL_LOCALE, { dateStyle: 'medium', timeStyle: 'short' });
}

export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString(REGIONAL_LOCALE)} ${count === 1 ? singular : plural}`;
}

/** "both" or "all 3", before a plural. */
export function allOf(count: number): string {
  return count === 2 ? 'both' : `all ${count.toLocaleString(REGIONAL_LOCALE)}`;
}
