import { describe, expect, it } from 'vitest';
import { range } from '../../../core/basics/collections.ts';
import { singleYear } from '../../../core/basics/keys.ts';
import { allOf, figure, msg, optionRef, people } from '../../../core/basics/message.ts';
import { isSummarised, spellNotice } from '../../../core/basics/notice-text.ts';
import { failure, note, Notices, warning } from '../../../core/basics/notices.ts';
import { spell } from '../../../core/basics/spelling.ts';

describe('words', () => {
  it("leave a user's text as it is", () => {
    const name = "<b>{x}'s #</b>";
    expect(spell(msg('{n, plural, one {One {name}} other {# {name}}}', { n: 2, name }))).toBe(`2 ${name}`);
    expect(spell(name)).toBe(name);
  });

  it('follow the reader: language, numbers, lists and the names of options', () => {
    const words = msg('Set {option} to {values}.', {
      option: optionRef('toAge'),
      values: allOf([figure(1.25, 2), 3]),
    });
    expect(spell(words)).toBe('Set toAge to 1.25 and 3.');
    const catalogue = new Map([[words.msg, '{values}: {option}']]);
    expect(spell(words, { locale: 'de', catalogue, optionName: () => 'Bis' })).toBe('1,25 und 3: Bis');
  });

  it('give a country its English article', () => {
    expect(spell(people({ population: 'Netherlands', sex: 'male' }))).toBe('men in the Netherlands');
  });
});

describe('notices', () => {
  it('give rolling periods by their first and last', () => {
    const within = (firsts) =>
      spellNotice({
        ...note('x', 'a'),
        cells: firsts.map((first) => ({ population: 'A', period: { first, last: first + 2 } })),
      });
    expect(within(range(2004, 2014))).toBe('a [A, 2004-2006 to 2014-2016]');
    expect(within([2004, 2005, 2014])).toBe('a [A, 2004-2006, 2005-2007 and 2014-2016]');
  });

  it('put first what can move the figures most', () => {
    const notices = new Notices();
    notices.add(note('assumed', 'a', undefined, 'years'));
    notices.add(warning('small', 'intervals', 'b'));
    notices.add(warning('large', 'whole', 'c'));
    notices.add(failure('gone', 'd'));
    expect(notices.list().map(({ code }) => code)).toEqual(['gone', 'large', 'small', 'assumed']);
  });

  it('word an amount by its largest instance', () => {
    const notices = new Notices();
    for (const size of [2, 5, 3])
      notices.add({ ...warning('shift', 'years', `By ${size}.`), size }, { population: `P${size}` });
    expect(notices.list().map((notice) => spellNotice(notice))).toEqual(['By 5. [P2, P5 and P3]']);
  });

  it('name a lone population, however many its years', () => {
    const [notices, NAME] = [new Notices(), 'Utopia'.padEnd(100, 'a')];
    for (const n of range(0, 40))
      notices.add(warning('w', 'years', 'Doubt.'), {
        population: NAME,
        sex: n % 2 ? 'male' : 'female',
        period: singleYear(1800 + 2 * n),
      });
    expect(isSummarised(notices.list()[0])).toBe(true);
    expect(spellNotice(notices.list()[0], undefined, 3)).toMatch(/^Doubt\. \[Utopia+, 1800, 1802/);
  });

  it('name a few cells, and count many', () => {
    const about = (count) => {
      const notices = new Notices();
      for (const n of range(1, count))
        for (const year of [2019, 2020])
          notices.add(warning('w', 'years', 'Doubt.', { advice: 'Act.' }), {
            population: `Population ${n}`,
            sex: 'male',
            period: singleYear(year),
          });
      return notices.list()[0];
    };
    expect(spellNotice(about(1))).toBe('Doubt. Act. [Population 1, male, 2019-2020]');
    expect(spellNotice(about(14), undefined, 15)).toBe('Doubt. Act. [in 14 of 15 populations, 2019-2020]');
    expect([isSummarised(about(1)), isSummarised(about(14))]).toEqual([false, true]);
    expect(about(14).cells).toHaveLength(28);
  });
});
