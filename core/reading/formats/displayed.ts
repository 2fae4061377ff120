import { parseAge } from '../labels/age.ts';
import { isFigure } from '../labels/number.ts';
import { parseYear } from '../labels/period.ts';
import { parseSex } from '../labels/sex.ts';

/** What a spreadsheet's number format does to a number (ECMA-376, part 1, 18.8.31). */
export interface NumberFormat {
  isPercent: boolean;
  /** Each comma after the last digit divides by 1,000. */
  divided: number;
  /** Whether it adds text or leading zeros. */
  mayLabel: boolean;
}

export function numberFormat(code: string): NumberFormat {
  const bare = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, '');
  const commas = /[0#?](,+)(?![0#?,])/.exec(bare.split(';')[0])?.[1] ?? '';
  return {
    isPercent: bare.includes('%'),
    divided: 3 * commas.length,
    mayLabel: /["\\+<>]|^00/.test(code) && !commas && !bare.includes('%'),
  };
}

/** Whether a whole number's display is a label that the number is not: 85+, 0114, SE110, 2019/20, Women. */
export function isLabel(display: string, value: number): boolean {
  if (/^0\d+$/.test(display)) return Number(display) === value;
  if (isFigure(display)) return false;
  const [age, year] = [parseAge(display), parseYear(display)];
  if (age) return age !== String(value);
  if (year) return year !== String(value);
  return /^\p{Lu}{1,3}\d+$/u.test(display) || (!/\d/.test(display) && parseSex(display) !== undefined);
}
