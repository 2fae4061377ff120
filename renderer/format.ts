export const DECIMAL_MARK = (0.5).toLocaleString(undefined, { numberingSystem: 'latn' }).charAt(1);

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
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString()} ${count === 1 ? singular : plural}`;
}
