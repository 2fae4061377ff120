import { describe, expect, it } from 'vitest';
import { parseNumber } from '../../renderer/format.ts';

describe('a typed number', () => {
  it.each([
    ['0.95', '.', 0.95],
    ['0,95', ',', 0.95],
    ['0.95', ',', 0.95],
    ['0.125', ',', 0.125],
    ['10 000', ',', 10000],
    ['−2,5', ',', -2.5],
    ['1e-3', '.', 0.001],
  ])('%s, where the decimal mark is "%s", is %d', (text, mark, value) => {
    expect(parseNumber(text, mark)).toBe(value);
  });

  it.each([
    ['1,000', '.'],
    ['1.000', ','],
    ['0x10', '.'],
    ['12 years', '.'],
    ['-', '.'],
  ])('%s, where the decimal mark is "%s", is refused', (text, mark) => {
    expect(parseNumber(text, mark)).toBeNaN();
  });
});
