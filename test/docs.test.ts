import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { referencePages } from '../build/reference/pages.ts';
import { ROOT } from './support/paths.ts';

it.each(Object.entries(referencePages()))('docs/reference/%s is current (npm run docs)', (name, text) => {
  expect(readFileSync(join(ROOT, 'docs', 'reference', name), 'utf8')).toBe(text);
});

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'));

function textOf(page) {
  return readFileSync(join(ROOT, page), 'utf8');
}

function linksOf(page) {
  return [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
    page,
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));
}

/** As GitHub makes them. */
function anchorsOf(page) {
  return [...textOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

it('has no link to a missing page, picture or heading', () => {
  const links = PAGES.flatMap(linksOf);
  expect(links.filter(({ anchor }) => anchor).length).toBeGreaterThan(20);
  expect(
    links.filter(
      ({ target, anchor }) =>
        !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
});

it('lists every page in the contents', () => {
  const listed = linksOf(join('docs', 'README.md')).map(({ target }) => target);
  expect(PAGES.filter((page) => !page.endsWith('README.md') && !listed.includes(page))).toEqual([]);
});
