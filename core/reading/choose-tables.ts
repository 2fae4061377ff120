import { InputError } from '../basics/errors.ts';
import { allOf, msg, quote } from '../basics/message.ts';
import { note } from '../basics/notices.ts';
import { quoted, suggestion } from '../basics/text.ts';
import { isPlaced, mappingFor } from './answers.ts';
import { quantitiesOf } from '../dataset/fields.ts';
import { withDeclared } from './declared.ts';
import { hiddenSheetRemark } from './formats/spreadsheet.ts';
import { openTables } from './formats/open.ts';
import type { Table } from './formats/table.ts';
import type { InputFile } from './input-file.ts';
import type { Kind } from '../dataset/kinds.ts';
import type { Findings } from './mapping/findings.ts';
import { recognise, type Recognition } from './recognisers/index.ts';
import type { SourceObject } from './source.ts';

/** A table, and what was made of it or why nothing could be. */
export interface Choice {
  table: Table;
  recognition?: Recognition;
  fault?: string;
  isUsed: boolean;
}

/** Runs a step, and turns the bad input that stops it into a problem of the file. */
export async function reporting<T>(
  place: { file: string; sheet?: string },
  findings: Findings,
  step: () => Promise<T>,
): Promise<T | undefined> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    findings.problem(() => ({ file: place.file, sheet: place.sheet, message: error.message }));
    return undefined;
  }
}

async function choiceOf(table: Table, source: SourceObject, wanted?: Kind): Promise<Choice> {
  try {
    return {
      table,
      isUsed: true,
      recognition: await recognise(
        table,
        withDeclared(table, mappingFor(source, table.file, table.sheet)),
        wanted,
      ),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { table, isUsed: true, fault: error.message };
  }
}

/** Whether a sheet holds a table of its kind, as against contents and notes. */
function holdsData({ recognition }: Choice): boolean {
  if (!recognition?.kind) return false;
  const { kind, mapping } = recognition;
  if (kind === 'expectancy' && !isPlaced(mapping, 'measure')) return false;
  const hasValues =
    [...quantitiesOf(kind), 'value'].some((field) => isPlaced(mapping, field)) ||
    Object.values(mapping.readFrom ?? {}).includes('headings');
  return (
    hasValues &&
    (kind === 'covariate' || kind === 'expectancy' ? isPlaced(mapping, 'year') : isPlaced(mapping, 'age'))
  );
}

function chooseSheets(choices: Choice[], source: SourceObject, findings: Findings): Choice[] {
  const { file, sheet } = choices[0].table;
  if (sheet === undefined) return choices;
  const names = choices.map(({ table }) => table.sheet ?? '');
  if (source.sheet !== undefined) {
    const asked = [source.sheet].flat();
    const unknown = asked.filter((name) => !names.includes(name));
    if (unknown.length === asked.length || (unknown.length > 0 && source.files.length === 1)) {
      throw new InputError(`${file} has no sheet ${quoted(unknown[0])}. ${suggestion(unknown[0], names)}`);
    }
    return choices.map((choice, i) => ({ ...choice, isUsed: asked.includes(names[i]) }));
  }
  const visible = choices.filter(({ table }) => !table.isHidden);
  const offered = source.skipHidden && visible.length > 0 ? visible : choices;
  const usable = offered.filter(holdsData);
  const alike = usable.filter(
    ({ recognition }) =>
      recognition?.kind === usable[0].recognition?.kind &&
      (recognition?.kinds.includes(recognition.kind ?? 'survey') || recognition?.kinds.length === 0),
  );
  const largest = offered.reduce((a, b) => (b.table.expectedRows > a.table.expectedRows ? b : a));
  const used = alike.length > 0 ? alike : [largest];
  const left = names.filter((_, i) => !used.includes(choices[i]) && choices[i].table.head.length > 0);
  const message = msg('These sheets are not read: {sheets}.', { sheets: allOf(left.map(quote)) });
  if (left.length > 0) findings.note(file, note('sheets-not-read', message));
  return choices.map((choice) => ({ ...choice, isUsed: used.includes(choice) }));
}

/** Opens an unpacked file, recognises its tables, and marks those that are to be read. */
export async function chooseTables(
  file: InputFile,
  source: SourceObject,
  wanted: Kind | undefined,
  findings: Findings,
): Promise<Choice[]> {
  const chosen = await reporting({ file: file.name }, findings, async () => {
    const choices: Choice[] = [];
    for (const table of await openTables(file, mappingFor(source, file.name)))
      choices.push(await choiceOf(table, source, wanted));
    if (choices.length === 0)
      throw new InputError(`${file.name} has no sheets. Choose a file that holds data.`);
    const marked = chooseSheets(choices, source, findings);
    const hidden = marked.flatMap(({ table, isUsed }) => (isUsed && table.isHidden && table.sheet) || []);
    if (hidden.length > 0) findings.note(file.name, hiddenSheetRemark(hidden));
    return marked;
  });
  return chosen ?? [];
}
