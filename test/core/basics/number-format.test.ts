import { expect, it } from 'vitest';
import { fixedFormat } from '../../../core/basics/number-format.ts';

it.each([
  ['en', 1, {}, -0.04, '0.0'],
  ['en', 1, {}, -0.06, '-0.1'],
  ['de', 2, {}, 1234.567, '1.234,57'],
  ['en', 0, { percent: true }, -0.004, '0%'],
  ['en', 1, { signed: true }, 0.06, '+0.1'],
  ['en', 1, { signed: true }, -0.04, '0.0'],
  ['en', 3, { neverZero: true }, 0.0004, '<0.001'],
  ['en', 3, { neverZero: true }, 0.0006, '0.001'],
])('writes in %s, to %i decimals and with %o, %f as %s', (locale, decimals, style, value, text) => {
  expect(fixedFormat(locale, decimals, style)(value)).toBe(text);
});
