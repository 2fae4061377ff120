import type { Content, TableCell } from 'pdfmake/interfaces.js';
import { sum } from '../numerics/summary.ts';
import { counted } from '../basics/text.ts';
import { LIGHT } from '../report/charts/palette.ts';
import { RELIABILITY } from '../report/columns.ts';
import { provenanceLines } from '../report/provenance.ts';
import { describePicks, distinctValues, headingOf, MARKS_LEGEND, rowFormatter } from '../report/view.ts';
import type { Result } from './assets.ts';
import { noticesOf, type ChartPart, type TablePart } from './document.ts';
import { CHART_WIDTH, drawChart, svgOf } from './svg.ts';
import type { Typeface } from './typeface.ts';

export const ACCENT = '#0b6b74';
/** About a hundred pages. */
const MOST_ROWS = 5000;
const TABLE_SIZE = 8;
const PADDING = 3;
const GAP_BEFORE_NOTE = 8;
const WIDEST_TEXT_COLUMN = 170;
/** A table of no more rows stays on one page. */
const SHORT_TABLE = 14;

export interface Page {
  /** Of the text, in points. */
  width: number;
  height: number;
  typeface: Typeface;
}

/** A figure or table, with about the height of its beginning that cannot be broken across pages. */
export interface Block {
  content: Content;
  unbroken: number;
}

/** In points: a caption with a note, and a row of a table. */
const CAPTION_HEIGHT = 55;
const ROW_HEIGHT = 14.5;

function captionOf(number: string, title: string, subtitle: string): Content[] {
  return [
    { text: [{ text: `${number}. `, color: ACCENT }, title], style: 'caption' },
    ...(subtitle ? [{ text: subtitle, style: 'note', marginBottom: 4 }] : []),
  ];
}

export function figureContent(part: ChartPart, number: number, page: Page): Block {
  const { strips, note } = drawChart(part, page.typeface);
  const pictures = strips.map(({ content, height }) => {
    const scale = Math.min(page.width / CHART_WIDTH, (0.8 * page.height) / height);
    return {
      svg: svgOf(content, CHART_WIDTH, height),
      width: scale * CHART_WIDTH,
      height: scale * height,
      font: 'Inter',
    };
  });
  const all = [
    ...captionOf(`Figure ${number}`, part.chart.title, describePicks(part.labels, part.picks)),
    ...pictures,
    { text: note, style: 'note' },
  ];
  const together = pictures.length <= 4 ? all.length : 4;
  return {
    content: {
      stack: [{ stack: all.slice(0, together), unbreakable: true }, ...all.slice(together)],
      marginBottom: 14,
    },
    unbroken: CAPTION_HEIGHT + sum(pictures.slice(0, together - 2).map(({ height }) => height)),
  };
}

export function tableContent(
  { table, labels, subtitle }: TablePart,
  number: number,
  { width, typeface }: Page,
): Block {
  // A key with one value is said once, above the table, and a column without any value is left out.
  const values = table.columns.map(({ name }) => distinctValues(table, name));
  const isConstant = (c: number): boolean =>
    table.columns[c].role === 'key' && values[c].length === 1 && table.rows.length > 1;
  const marked = distinctValues(table, RELIABILITY.name).some((mark) => mark !== null);
  const isEmpty = (c: number): boolean =>
    !marked && table.rows.length > 0 && values[c].every((cell) => cell === null);
  const shown = table.columns.flatMap((column, c) =>
    isConstant(c) || isEmpty(c) || column.name === RELIABILITY.name ? [] : [c],
  );
  const constants = Object.fromEntries(
    table.columns.flatMap(({ name }, c) => (isConstant(c) ? [[name, values[c][0]]] : [])),
  );
  const rows = table.rows.slice(0, MOST_ROWS).map(rowFormatter(table, labels, 'en'));

  const needed = shown.map((c) => {
    const texts = [...new Set(rows.map((row) => row[c]))].sort((a, b) => b.length - a.length).slice(0, 20);
    const words = headingOf(table.columns[c])
      .split(' ')
      .map((word) => typeface.width(word, TABLE_SIZE, true));
    return (
      3 +
      (table.columns[c].role === 'note' ? GAP_BEFORE_NOTE : 0) +
      Math.max(
        ...words,
        ...texts.map((text) =>
          Math.min(
            WIDEST_TEXT_COLUMN,
            typeface.width(text.replace(/\d/g, '0').replace(/[.,-]/g, '+'), TABLE_SIZE),
          ),
        ),
      )
    );
  });
  const room = width - 2 * PADDING * shown.length;
  const total = sum(needed);
  const scale = Math.min(1, room / total);
  const cell = (text: string, c: number): TableCell & object => ({
    text,
    alignment: table.columns[c].role === 'value' ? 'right' : 'left',
    marginLeft: table.columns[c].role === 'note' ? GAP_BEFORE_NOTE : 0,
  });
  const notes = [
    table.description,
    marked && MARKS_LEGEND,
    table.rows.length > MOST_ROWS &&
      `The first ${counted(MOST_ROWS, 'row')} of ${table.rows.length.toLocaleString('en')}. The CSV and XLSX exports hold them all.`,
  ]
    .filter(Boolean)
    .join(' ');
  const isShort = rows.length <= SHORT_TABLE;
  const content: Content = {
    stack: [
      ...captionOf(`Table ${number}`, table.title, describePicks(labels, constants) || subtitle).map(
        (line) => ({ ...(line as object), headlineLevel: 2 }) as Content,
      ),
      {
        fontSize: TABLE_SIZE * scale,
        lineHeight: 1,
        fontFeatures: ['tnum'],
        table: {
          headerRows: 1,
          dontBreakRows: true,
          widths: needed.map((one) => one * scale + (room - total * scale) / shown.length),
          body: [
            shown.map((c) => ({ ...cell(headingOf(table.columns[c]), c), bold: true })),
            ...rows.map((row) => shown.map((c) => cell(row[c], c))),
          ] as TableCell[][],
        },
        layout: {
          hLineWidth: (line) => (line <= 1 || line > rows.length ? 0.7 : 0.3),
          hLineColor: (line) => (line <= 1 || line > rows.length ? LIGHT.muted : LIGHT.grid),
          vLineWidth: () => 0,
          paddingLeft: () => PADDING,
          paddingRight: () => PADDING,
        },
      },
      { text: notes, style: 'note', marginTop: 3 },
    ],
    unbreakable: isShort,
    marginBottom: 14,
  };
  return { content, unbroken: CAPTION_HEIGHT + ROW_HEIGHT * (3 + (isShort ? rows.length : 2)) };
}

const NOTICE_LEADS = {
  failure: { text: 'Left out. ', color: '#b3261e' },
  warning: { text: 'Warning. ', color: '#8a5300' },
  info: undefined,
};

/** A result's notices, method and sources, each under a heading that `heading` makes. */
export function backMatter(result: Result, heading: (text: string) => Content): Content[] {
  const { methods, references } = result.report;
  const notices = noticesOf(result).map(({ level, message }) => {
    const lead = NOTICE_LEADS[level];
    return {
      text: lead ? [{ ...lead, bold: true }, message.replace(/^Left out\. /, '')] : message,
      marginBottom: 3,
    };
  });
  return [
    ...(notices.length > 0 ? [heading('Notices'), { ul: notices, style: 'small' }] : []),
    heading('Method'),
    ...methods.map((text) => ({ text, style: 'small', marginBottom: 5 })),
    ...references.map((text) => ({ text, style: 'note', marginBottom: 2 })),
    heading('Data sources and settings'),
    {
      style: 'note',
      layout: 'noBorders',
      table: {
        widths: [80, '*'],
        body: provenanceLines(result.provenance).map(([name, text]) => [
          { text: name, bold: true },
          text.replace(/,(?=\S)/g, ', '),
        ]),
      },
    },
  ];
}
