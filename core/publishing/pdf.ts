import pdfMake from 'pdfmake/build/pdfmake.js';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import { InputError } from '../basics/errors.ts';
import { listOf } from '../basics/text.ts';
import { LIGHT } from '../report/charts/palette.ts';
import type { Assets } from './assets.ts';
import { noticesOf, type Document } from './document.ts';
import { ACCENT, backMatter, figureContent, tableContent, type Page } from './pdf-parts.ts';
import { Typeface } from './typeface.ts';

const PAPER_POINTS = { A4: { width: 595.28, height: 841.89 }, Letter: { width: 612, height: 792 } };
const MARGIN = 50;
/** A heading lower on the page than this moves to the next. */
const LOWEST_HEADING = 0.84;
const HEADING_HEIGHT = 25;

const STYLES: TDocumentDefinitions['styles'] = {
  title: { fontSize: 20, bold: true, lineHeight: 1.05, marginBottom: 3 },
  heading: { fontSize: 13, bold: true, color: ACCENT, marginTop: 12, marginBottom: 7 },
  subheading: { fontSize: 10.5, bold: true, marginTop: 9, marginBottom: 4 },
  caption: { fontSize: 9.5, bold: true, marginBottom: 1 },
  small: { fontSize: 8.5 },
  note: { fontSize: 7.5, color: LIGHT.muted },
};

function heading(text: string, style = 'heading'): Content {
  return {
    text,
    style,
    headlineLevel: 1,
    ...(style === 'heading' && { tocItem: true, outline: true }),
  } as Content;
}

function finding(text: string): Content {
  return {
    table: { widths: ['*'], body: [[{ text, fontSize: 11, fillColor: '#e9f4f5', margin: [8, 6, 8, 5] }]] },
    layout: { hLineWidth: () => 0, vLineWidth: (line) => (line === 0 ? 2.5 : 0), vLineColor: () => ACCENT },
    margin: [0, 6, 0, 8],
  };
}

/** Fills `rooms` with the height that each heading needs below it, by its id, to stay with what follows. */
function body({ parts, composed }: Document, page: Page, rooms: Map<string | undefined, number>): Content[] {
  let [figures, tables] = [0, 0];
  const contents = parts.map((part, i): Content => {
    if (part.type === 'chart' || part.type === 'table') {
      const { content, unbroken } =
        part.type === 'chart' ? figureContent(part, ++figures, page) : tableContent(part, ++tables, page);
      rooms.set(`part-${i - 1}`, HEADING_HEIGHT + unbroken);
      return content;
    }
    if (part.type === 'heading') return { ...(heading(part.text) as object), id: `part-${i}` } as Content;
    if (part.type === 'headline') return finding(part.text);
    return { text: part.text, style: part.type === 'note' ? 'note' : undefined, marginBottom: 8 };
  });
  // A report without a first heading still needs an entry in the contents.
  return composed && parts[0]?.type !== 'heading' ? [heading('Results'), ...contents] : contents;
}

function dateOf({ results }: Document): Date | undefined {
  const latest = results
    .map(({ provenance }) => provenance.created)
    .sort()
    .pop();
  return latest === undefined ? undefined : new Date(latest);
}

function front(document: Document): Content[] {
  const { title, subtitle, office, logo, composed, results } = document;
  const date = dateOf(document)?.toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
  const warnings = results.flatMap(noticesOf).filter(({ level }) => level !== 'info').length;
  const caution =
    warnings === 0
      ? ''
      : `Read ${warnings === 1 ? 'the warning' : `the ${warnings} warnings`} under Notices.`;
  const stale = results.some(({ outOfDate }) => outOfDate.length > 0)
    ? 'Out of date: the data have changed since.'
    : '';
  const line = [date && `Computed ${date}.`, stale, caution].filter(Boolean).join(' ');
  if (!composed)
    return [
      { text: title, style: 'title' },
      {
        text: [subtitle && `${subtitle}.`, line].filter(Boolean).join(' '),
        color: LIGHT.muted,
        style: 'small',
      },
    ];
  return [
    logo ? { image: logo, fit: [180, 70] } : '',
    { text: office, fontSize: 13, color: ACCENT, bold: true, marginTop: 14 },
    { text: title, style: 'title', fontSize: 30, marginTop: 170 },
    { canvas: [{ type: 'rect', x: 0, y: 8, w: 64, h: 3, color: ACCENT }], marginBottom: 14 },
    { text: subtitle, fontSize: 15, color: LIGHT.muted },
    { text: line, color: LIGHT.muted, marginTop: 24 },
    { toc: { title: { text: 'Contents', style: 'heading' }, textMargin: [0, 0, 0, 5] }, pageBreak: 'before' },
    { text: '', pageBreak: 'after' },
  ];
}

function back({ composed, results }: Document): Content[] {
  if (!composed) return backMatter(results[0], heading);
  return results.flatMap((result) => [
    heading(`Methods and sources: ${result.name}`),
    ...backMatter(result, (text) => heading(text, 'subheading')),
  ]);
}

function loadFonts(assets: Assets): void {
  // Its types speak of base64 text only, but bytes pass through the same decoder unchanged.
  const files = { 'regular.ttf': { data: assets.regularFont() }, 'bold.ttf': { data: assets.boldFont() } };
  pdfMake.addVirtualFileSystem(files as unknown as Record<string, string>);
  pdfMake.setFonts({
    Inter: { normal: 'regular.ttf', bold: 'bold.ttf', italics: 'regular.ttf', bolditalics: 'bold.ttf' },
  });
  pdfMake.setUrlAccessPolicy(() => false);
}

export async function pdfOf(document: Document, assets: Assets): Promise<Uint8Array> {
  loadFonts(assets);
  const paper = PAPER_POINTS[document.paper];
  const page = {
    width: paper.width - 2 * MARGIN,
    height: paper.height - 2 * MARGIN,
    typeface: new Typeface(assets),
  };
  const rooms = new Map<string | undefined, number>();
  const content = [...front(document), ...body(document, page, rooms), ...back(document)];
  const lacking = page.typeface
    .lacking(JSON.stringify(content))
    .map((character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase()}`);
  if (lacking.length > 0) {
    content.unshift({
      text: `The font lacks some characters of this report, which show as boxes: ${listOf(lacking)}. The XLSX export keeps them.`,
      style: 'note',
    });
  }
  const definition: TDocumentDefinitions = {
    info: {
      title: document.title,
      author: document.office,
      creator: 'Halecast',
      creationDate: dateOf(document),
    },
    language: 'en',
    pageSize: paper,
    pageMargins: MARGIN,
    defaultStyle: { font: 'Inter', fontSize: 10, lineHeight: 1.15, color: LIGHT.text },
    styles: STYLES,
    content,
    pageBreakBefore({ headlineLevel, id, startPosition: { verticalRatio } }, around) {
      if (headlineLevel === undefined) return false;
      const room = rooms.get(id) ?? 0;
      const lacksRoom = room < page.height && (1 - verticalRatio) * page.height < room;
      const isLast =
        headlineLevel === 1 && around.getFollowingNodesOnPage().every(({ style }) => style === 'note');
      return verticalRatio > LOWEST_HEADING || lacksRoom || isLast;
    },
    footer: (number, count) =>
      document.composed && number === 1
        ? ''
        : {
            columns: [
              { text: [document.office, document.title].filter(Boolean).join(' · ').slice(0, 110) },
              { text: `Page ${number} of ${count}`, alignment: 'right', width: 70 },
            ],
            style: 'note',
            margin: [MARGIN, 18],
          },
  };
  try {
    return new Uint8Array(await pdfMake.createPdf(definition).getBuffer());
  } catch (error) {
    if (document.logo && /image/i.test(String(error)))
      throw new InputError('The logo cannot be read. Choose another PNG or JPEG picture.');
    throw error;
  }
}
