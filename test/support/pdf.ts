import { readFileSync } from 'node:fs';
import { extractText, getDocumentProxy } from 'unpdf';

/** A PDF, from its path or its bytes: the text of each page and of all, and the titles of its bookmarks. */
export async function readPdf(source) {
  const pdf = await getDocumentProxy(
    new Uint8Array(typeof source === 'string' ? readFileSync(source) : source),
  );
  const pages = (await extractText(pdf)).text.map((page) => page.replace(/\s+/g, ' '));
  const bookmarks = ((await pdf.getOutline()) ?? []).map(({ title }) => title);
  return {
    pages,
    text: pages.join(' '),
    bookmarks,
    size: (await pdf.getPage(1)).view.slice(2).map(Math.round),
  };
}
