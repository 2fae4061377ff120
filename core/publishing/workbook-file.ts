import { Zip, ZipDeflate } from 'fflate';
import type { Cell } from '../basics/keys.ts';
import { inPieces } from './csv.ts';

// An XLSX file (ECMA-376), written row by row. SheetJS needs every cell as an object first, which takes gigabytes for thousands of areas.

export interface Sheet {
  name: string;
  /** The width in characters, and the format of the numbers, such as 0.00. */
  columns: { width: number; format?: string }[];
  rowCount: number;
  rows: Iterable<readonly Cell[]>;
}

const LONGEST_TEXT = 32_767;
/** Lower numbers are Excel's own formats. */
const FIRST_FORMAT = 164;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const OFFICE = `${SCHEMAS}/officeDocument/2006`;
const TYPES = 'application/vnd.openxmlformats-';

/** Characters that XML cannot hold are written as _x0001_, so text that looks like that is escaped too. */
function escaped(text: string): string {
  return text
    .slice(0, LONGEST_TEXT)
    .replace(
      /[^\P{Cc}\t\n]|[\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/gu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function columnLetters(index: number): string {
  return (
    (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}

/** Text goes in as text, never as a formula. Numbers keep full precision behind their format. */
function* sheetXml(
  { columns, rowCount, rows }: Sheet,
  formats: string[],
  texts: Map<string, number>,
): Generator<string> {
  const letters = columns.map((_, c) => columnLetters(c));
  const styles = columns.map(({ format }) => (format ? ` s="${formats.indexOf(format) + 1}"` : ''));
  const widths = columns.map(
    ({ width }, c) => `<col min="${c + 1}" max="${c + 1}" width="${width}" customWidth="1"/>`,
  );
  yield `${XML}<worksheet ${MAIN}><dimension ref="A1:${letters.at(-1)}${rowCount}"/><cols>${widths.join('')}</cols><sheetData>`;
  let r = 0;
  for (const row of rows) {
    let xml = `<row r="${++r}">`;
    row.forEach((cell, c) => {
      if (typeof cell === 'number') xml += `<c r="${letters[c]}${r}"${styles[c]}><v>${cell}</v></c>`;
      if (typeof cell !== 'string') return;
      if (!texts.has(cell)) texts.set(cell, texts.size);
      xml += `<c r="${letters[c]}${r}" t="s"><v>${texts.get(cell)}</v></c>`;
    });
    yield `${xml}</row>`;
  }
  yield '</sheetData></worksheet>';
}

function* textsXml(texts: Map<string, number>): Generator<string> {
  yield `${XML}<sst ${MAIN}>`;
  for (const text of texts.keys()) yield `<si><t xml:space="preserve">${escaped(text)}</t></si>`;
  yield '</sst>';
}

function stylesXml(formats: string[]): string {
  const style = (format: number): string => `<xf numFmtId="${format}" fontId="0" fillId="0" borderId="0"`;
  return [
    `${XML}<styleSheet ${MAIN}><numFmts count="${formats.length}">`,
    ...formats.map((code, i) => `<numFmt numFmtId="${FIRST_FORMAT + i}" formatCode="${escaped(code)}"/>`),
    '</numFmts><fonts count="1"><font><sz val="12"/><name val="Calibri"/></font></fonts>',
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    `<cellStyleXfs count="1">${style(0)}/></cellStyleXfs><cellXfs count="${formats.length + 1}">${style(0)} xfId="0"/>`,
    ...formats.map((_, i) => `${style(FIRST_FORMAT + i)} xfId="0" applyNumberFormat="1"/>`),
    '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

interface Part {
  path: string;
  type: string;
  relation: string;
  xml: Iterable<string>;
}

function relationsXml(parts: Part[], folder: string): string {
  const relations = parts.map(
    ({ path, relation }, i) =>
      `<Relationship Id="rId${i + 1}" Type="${relation}" Target="${path.slice(folder.length)}"/>`,
  );
  return `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${relations.join('')}</Relationships>`;
}

function typesXml(parts: Part[]): string {
  return [
    `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    `<Default Extension="rels" ContentType="${TYPES}package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>`,
    ...parts.map(({ path, type }) => `<Override PartName="/${path}" ContentType="${TYPES}${type}+xml"/>`),
    '</Types>',
  ].join('');
}

function* zipped(files: { path: string; xml: Iterable<string> }[]): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const { path, xml } of files) {
    const file = new ZipDeflate(path, { level: 2 });
    zip.add(file);
    for (const piece of inPieces(xml)) {
      file.push(piece);
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}

export function workbookFile(
  sheets: Sheet[],
  about: { title: string; office: string },
): Iterable<Uint8Array> {
  const formats = [
    ...new Set(['0', ...sheets.flatMap(({ columns }) => columns.flatMap(({ format }) => format ?? []))]),
  ];
  const texts = new Map<string, number>();
  const part = (path: string, type: string, xml: Iterable<string>, relation = type): Part => ({
    path: `xl/${path}.xml`,
    type: `officedocument.spreadsheetml.${type}`,
    relation: `${OFFICE}/relationships/${relation}`,
    xml,
  });
  // The texts are gathered while the sheets are written, so they come after them.
  const inner = [
    ...sheets.map((sheet, i) =>
      part(`worksheets/sheet${i + 1}`, 'worksheet', sheetXml(sheet, formats, texts)),
    ),
    part('sharedStrings', 'sharedStrings', textsXml(texts)),
    part('styles', 'styles', [stylesXml(formats)]),
  ];
  const list = sheets.map(
    ({ name }, i) => `<sheet name="${escaped(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
  );
  const book = `${XML}<workbook ${MAIN} xmlns:r="${OFFICE}/relationships"><sheets>${list.join('')}</sheets></workbook>`;
  const outer = [
    part('workbook', 'sheet.main', [book], 'officeDocument'),
    {
      path: 'docProps/core.xml',
      type: 'package.core-properties',
      relation: `${SCHEMAS}/package/2006/relationships/metadata/core-properties`,
      xml: [
        `${XML}<cp:coreProperties xmlns:cp="${SCHEMAS}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">`,
        `<dc:title>${escaped(about.title)}</dc:title></cp:coreProperties>`,
      ],
    },
    {
      path: 'docProps/app.xml',
      type: 'officedocument.extended-properties',
      relation: `${OFFICE}/relationships/extended-properties`,
      xml: [
        `${XML}<Properties xmlns="${OFFICE}/extended-properties"><Company>${escaped(about.office)}</Company></Properties>`,
      ],
    },
  ];
  return zipped([
    { path: '[Content_Types].xml', xml: [typesXml([...outer, ...inner])] },
    { path: '_rels/.rels', xml: [relationsXml(outer, '')] },
    { path: 'xl/_rels/workbook.xml.rels', xml: [relationsXml(inner, 'xl/')] },
    ...outer,
    ...inner,
  ]);
}
