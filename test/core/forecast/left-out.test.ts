import { expect, test } from 'vitest';
import { addErrors, leftOut } from '../../../core/forecast/components/left-out.ts';

test('an error stops a state at zero, and the other states of that age make up for it', () => {
  const draws = [6, 3, 1, 4, 2, 1].map((years) => Float64Array.of(years));
  const errors = [0, 0, -1, 0.5, 0, 0].map((error) => Float64Array.of(error));
  addErrors(draws, errors, 2, 3);
  const expected = [(6 * 8) / 9, (3 * 8) / 9, 0, 5, 2, 1];
  expect(draws.map(([years]) => years)).toEqual(expected.map((years) => expect.closeTo(years, 12)));
});

test('errors grow with the horizon as far as they persist', () => {
  // Their correlation from year to year is (1 − 1 + 1) / 4, so a yearly change has 1.5 times their variance.
  const errors = [1, 1, -1, -1].map((error) => Float64Array.of(error));
  const varianceAt = (horizon, jumpOff) =>
    leftOut(errors, { rank: 1, jumpOff, paths: 1 }).scale(horizon) ** 2;
  expect(varianceAt(1, 'observed')).toBeCloseTo(1.5, 12);
  expect(varianceAt(5, 'observed')).toBeCloseTo(1.5 + 4 * 0.375, 12);
  expect(varianceAt(5, 'fitted')).toBeCloseTo(1 + 5 * 0.375, 12);
});
