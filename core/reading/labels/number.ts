import { oneOf, wordsOf } from '../../dataset/words.ts';

export type DecimalMark = '.' | ',';

const MISSING = /^(?:|:|\.{1,6}|…+|[·•]|[-–—]{1,3}|n\/?a|n\.a\.|nan|null|#n\/a|x|\/|\*|\[[a-z]\])$/i;
const PLAIN = /^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;
/** 2.840 or 2,840: either 2840 or 2.84. */
const TWO_WAYS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPS = /(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(?!\d))/g;
const FORMS: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d+|(?=\.\d))(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  ',': /^[-+]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+|(?=,\d))(?:,\d*)?(?:e[-+]?\d+)?$/i,
};
/** A short word for years is no flag: "2 ans" is an age. */
const FLAGGED =
  /^(.*?[\d:%])(?:\s+(?!(?:an[iosy]?|an[noy][ios]|a?ar|year|yrs?|jaar|rok[uy]?|lata?|let)$)([a-z]{1,4}|[a-z]{0,4} ?@[A-Z])|\s*\(([a-z]{1,4})\)|\s*(\*{1,3}))$/;

const FOOTNOTED = /(?<=[\d%])(?:\s*⁽?[⁰¹²³⁴-⁹]+[⁾)]?|\s+\d\)|\s*\[(?:note )?\d{1,2}\]|\s*[†‡])$/;
const WITHHELD = oneOf(
  'suppressed|confidential|withheld|not published|n ?p|geheim|secret|confidentiel|confidencial|sekretess',
);
const ABSENT = oneOf(
  '(data )?(not|non) (applicable|available|stated|reported|calculated|disponible|disponibile)',
  'unavailable|unreliable|unknown|missing|no data|n ?[acd]|n ap|s [od]|k a|n v t?|b d',
  'nicht (verfugbar|zutreffend|vorhanden)|keine angabe|entfallt|sans objet|no (disponible|aplicable|procede)',
  'nao (disponivel|aplicavel)|niet (van toepassing|beschikbaar)|onbekend|uppgift saknas|brak danych',
);

/** Words in place of a figure: '' for one that is missing, the flag `c` for one that is withheld. */
export function flagOfAbsence(cell: string): string | undefined {
  const words = wordsOf(cell);
  if (WITHHELD.test(words)) return 'c';
  return ABSENT.test(words) ? '' : undefined;
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell.trim());
}

/** A cell taken apart: its digits without spacing, a per cent sign, and the flags that follow. */
export interface NumberText {
  digits: string;
  percent: boolean;
  flags: string;
}

export function numberText(cell: string): NumberText {
  const text = cell.trim();
  if (PLAIN.test(text) || text.length > 60) return { digits: text, percent: false, flags: '' };
  const bare = text.replace(FOOTNOTED, '').replace(/\s*\(unreliable\)$/i, ' u');
  const [, figure = bare, ...flags] = FLAGGED.exec(bare) ?? [];
  const digits = figure.replace(/\s*%$/, '').replace(GROUPS, '').replace('−', '-');
  return { digits, percent: figure.endsWith('%'), flags: flags.join('') };
}

/** NaN unless the digits are a finite number written with this decimal mark. */
export function parseNumber(digits: string, mark: DecimalMark): number {
  if (!FORMS[mark].test(digits)) return NaN;
  const value = Number(
    mark === '.' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.'),
  );
  return Number.isFinite(value) ? value : NaN;
}

const [ZERO, POINT] = [48, 46];

/**
 * The value of up to 15 digits with at most a point between them, or else NaN. They divide exactly as the general
 * route would read them, and many times faster.
 */
export function shortDecimal(text: string, start = 0, end = text.length): number {
  if (end === start || end - start > 15) return NaN;
  let digits = 0;
  let scale = 0;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code === POINT && scale === 0 && i > start && i < end - 1) scale = 1;
    else if (code < ZERO || code > ZERO + 9) return NaN;
    else {
      digits = 10 * digits + code - ZERO;
      scale *= 10;
    }
  }
  return scale === 0 ? digits : digits / scale;
}

export function readsTwoWays(digits: string): boolean {
  return TWO_WAYS.test(digits);
}

/** The decimal mark that the digits prove, if only one fits them. */
export function provenMark(digits: string): DecimalMark | undefined {
  const [point, comma] = [FORMS['.'].test(digits), FORMS[','].test(digits)];
  if (point === comma) return undefined;
  return point ? '.' : ',';
}

export function isNumber(cell: string): boolean {
  const { digits } = numberText(cell);
  return FORMS['.'].test(digits) || FORMS[','].test(digits);
}

/** A number or a mark for a missing one, as against a blank or a label. */
export function isFigure(cell: string): boolean {
  return cell.trim() !== '' && (isNumber(cell) || isMissing(numberText(cell).digits));
}
