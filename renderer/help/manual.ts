import { Marked } from 'marked';

export interface ManualPage {
  /** Its path under docs/, such as methods/sullivan.md. */
  path: string;
  title: string;
  text: string;
}

const DOCS = '../../docs/';
const sources = import.meta.glob<string>('../../docs/**/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const images = import.meta.glob<string>('../../docs/**/*.{png,svg}', {
  query: '?url',
  import: 'default',
  eager: true,
});

export const FIRST_PAGE = 'tutorial.md';
const CONTENTS = 'README.md';

/** Pages go in the order of the contents page's tables. */
function rankOf({ path }: ManualPage): number {
  if (path === FIRST_PAGE) return -2;
  if (path === CONTENTS) return -1;
  const contents = sources[DOCS + CONTENTS] ?? '';
  const place = contents.indexOf(`(${path}`, contents.indexOf('\n|'));
  return place < 0 ? Number.MAX_SAFE_INTEGER : place;
}

export const PAGES: ManualPage[] = Object.entries(sources)
  .map(([file, text]) => ({ path: file.slice(DOCS.length), title: /^# (.+)/m.exec(text)?.[1] ?? file, text }))
  .sort((a, b) => rankOf(a) - rankOf(b));

/** The pages that hold every word, those with the words in their title first. */
export function searchPages(query: string): ManualPage[] {
  const words = query.toLowerCase().split(/\s+/);
  const holds = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  return PAGES.filter(({ text }) => holds(text)).sort(
    (a, b) => Number(holds(b.title)) - Number(holds(a.title)),
  );
}

/** Where a link leads, as a path under docs/ and a heading. Nothing when it leaves the manual. */
function resolve(href: string, from: ManualPage): { path: string; hash: string } | undefined {
  const { pathname, hash, protocol } = new URL(href, `file:///docs/${from.path}`);
  const inside = protocol === 'file:' && pathname.startsWith('/docs/');
  return inside ? { path: pathname.slice('/docs/'.length), hash } : undefined;
}

/** A heading's anchor, as GitHub makes it. */
function slugOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');
}

/** The page as HTML, less its title. A link out of the manual becomes text, since the window goes nowhere. */
export function renderPage(page: ManualPage): string {
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === 'image') token.href = images[DOCS + resolve(token.href, page)?.path] ?? '';
    },
    renderer: {
      html: ({ text }) => (text.startsWith('<!--') ? '' : text.replaceAll('<', '&lt;')),
      heading({ tokens, depth, text }) {
        if (depth === 1) return '';
        return `<h${depth} tabindex="-1" data-anchor="${slugOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        const target = resolve(href, page);
        const known = target && PAGES.some(({ path }) => path === target.path);
        return known ? `<a href="#" data-page="${target.path}${target.hash}">${text}</a>` : text;
      },
    },
  });
  return marked.parse(page.text, { async: false });
}
