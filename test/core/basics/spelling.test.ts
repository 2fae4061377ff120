import { expect, it } from 'vitest';
import { allOf, anyOne, msg } from '../../../core/basics/message.ts';
import { spell } from '../../../core/basics/spelling.ts';

it.each([0, 1, 2, 3, 4])('joins %i items in English as the British locale does', (count) => {
  const items = ['a', 'b', 'c', 'd'].slice(0, count);
  for (const list of [allOf(items), anyOne(items)]) {
    const words = msg('{list}', { list });
    expect(spell(words)).toBe(spell(words, { locale: 'en-GB' }));
  }
});
