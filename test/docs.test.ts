import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { referencePages } from '../build/reference/pages.ts';
import { ROOT } from './support/paths.ts';

it.each(Object.entries(referencePages()))('docs/reference/%s is current (npm run docs)', (name, text) => {
  expect(readFileSync(join(ROOT, 'docs', 'reference', name), 'utf8')).toBe(text);
});

it('has no link to a missing page or picture', () => {
  const pages = [
    'README.md',
    ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => join('docs', name)),
  ].filter((name) => name.endsWith('.md'));
  const targets = pages.flatMap((page) =>
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) =>
      join(dirname(page), target),
    ),
  );
  expect(targets.length).toBeGreaterThan(20);
  expect(targets.filter((target) => !existsSync(join(ROOT, target)))).toEqual([]);
});
