import { remembered } from './collections.ts';

/** Making a format costs as much as using it a hundred times. Without a locale, it is the user's. */
export const numberFormat = remembered(
  (locale?: string | string[], options?: Intl.NumberFormatOptions) => new Intl.NumberFormat(locale, options),
);

interface Style {
  percent?: boolean;
  signed?: boolean;
  /** What rounds to zero is written as less than the last digit: "<0.001". */
  neverZero?: boolean;
}

/** Writes figures rounded to `decimals`, and never as "-0.0". */
export function fixedFormat(
  locale: string | undefined,
  decimals: number,
  { percent, signed, neverZero }: Style = {},
): (value: number) => string {
  const { format } = numberFormat(locale, {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    style: percent ? 'percent' : 'decimal',
    signDisplay: signed ? 'exceptZero' : 'negative',
  });
  if (!neverZero) return format;
  const zero = format(0);
  return (value) => (format(value) === zero ? `<${format(10 ** -decimals)}` : format(value));
}
