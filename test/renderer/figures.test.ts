import { expect, it } from 'vitest';
import { figurePlace, figuresAt, figureText } from '../../renderer/result/figures.ts';

const figure = {
  population: 'Skåne',
  sex: 'female',
  year: 2004,
  age: 20,
  estimate: 41.26,
  lower: 40.11,
  upper: 42.41,
  unit: 'years',
};

it('withholds an unpublishable figure with its interval, and marks an unreliable one', () => {
  expect(Object.values(figureText({ ...figure, reliability: 'unpublishable' })).join()).not.toMatch(/\d/);
  expect(figureText({ ...figure, reliability: 'unreliable' }).note).toMatch(
    /^interval 40.1 to 42.4, unreliable$/,
  );
});

it('says when an expectancy is partial', () => {
  expect(figurePlace(figure, undefined)).toBe('Skåne, women, age 20, 2004');
  expect(figurePlace(figure, 80)).toBe('Skåne, women, ages 20 to 80, 2004');
});

it('never mixes the figures of two places under one heading', () => {
  const figures = [figure, { ...figure, sex: 'male' }, { ...figure, sex: 'male', year: 2000 }];
  expect(figuresAt(figures, { sex: 'male', age: 65 })).toEqual([figures[1]]);
  expect(figuresAt([], { sex: 'male' })).toEqual([]);
});
