import { expect, it } from 'vitest';
import { range } from '../../../core/basics/collections.ts';
import { narrowed } from '../../../core/numerics/histogram.ts';
import { quantile } from '../../../core/numerics/quantile.ts';
import { Random } from '../../../core/numerics/random.ts';

it('fills arrays from the same stream that single normal draws take', () => {
  const [single, filling] = [new Random(1, 'a'), new Random(1, 'a')];
  for (const length of [0, 3, 0, 4, 1, 1, 2, 7, 6]) {
    expect([...filling.fillNormal(new Float64Array(length))]).toEqual(
      range(1, length).map(() => single.normal()),
    );
    if (length === 4) expect(filling.normal()).toBe(single.normal());
  }
});

it.each([
  ['random', (random) => random.normal()],
  ['rising', (_, i) => i],
  ['falling', (_, i) => -i],
  ['tied', (random) => random.index(3)],
  ['equal', () => 1],
])('selects among many %s values what sorting finds', (name, make) => {
  const random = new Random(1, name);
  for (const length of [601, 602, 1001, 40_001]) {
    const values = Float64Array.from({ length }, (_, i) => make(random, i + 1));
    const sorted = values.toSorted();
    for (const probability of [0, 0.001, 0.025, 0.5, 0.975, 1]) {
      const position = probability * (length - 1);
      const [low, high] = [Math.floor(position), Math.ceil(position)].map((rank) => sorted[rank]);
      expect(quantile(values.slice(), probability)).toBeCloseTo(low + (position % 1) * (high - low), 10);
    }
  }
});

it.each([
  [255, 1],
  [256, 2],
  [65_535, 2],
  [65_536, 4],
])('holds counts up to %i in %i bytes each', (most, bytes) => {
  const counts = narrowed(Uint32Array.of(1, most, 0));
  expect([[...counts], counts.BYTES_PER_ELEMENT]).toEqual([[1, most, 0], bytes]);
});
