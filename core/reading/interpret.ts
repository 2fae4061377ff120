import { groupBy, unique } from '../basics/collections.ts';
import { allOf, msg } from '../basics/message.ts';
import { note, warning } from '../basics/notices.ts';
import { listOf, quoted } from '../basics/text.ts';
import { mappingFor, mappingKeysOf, mergeMappings } from './answers.ts';
import { chooseTables, reporting, type Choice } from './choose-tables.ts';
import { checkReading } from './checks/index.ts';
import { hasValues } from '../dataset/columns.ts';
import type { Dataset } from '../dataset/dataset.ts';
import { quantitiesOf } from '../dataset/fields.ts';
import type { InputFile } from './input-file.ts';
import type { Question, ReadOptions } from './inspection.ts';
import { isMicrodata } from './is-microdata.ts';
import { KIND_LABELS, type Kind } from '../dataset/kinds.ts';
import { applyMapping } from './mapping/apply.ts';
import { combine, type Part, type Repeat } from './mapping/combine.ts';
import { extraDimension } from './mapping/extra-dimension.ts';
import { cited, Findings } from './mapping/findings.ts';
import { known } from './recognisers/recogniser.ts';
import { type Mapping, type SourceObject } from './source.ts';

/** All that comes of reading a source, whether or not it succeeds. */
export interface Interpretation {
  kind?: Kind;
  choices: Choice[];
  dataset?: Dataset;
  findings: Findings;
}

/** How often the tables are read again with what the last reading has shown. */
const MOST_ROUNDS = 8;

/** Why a table cannot give the kind. A user's own mapping is trusted over what the table seems to be. */
function kindFault(
  { table, recognition }: Choice,
  kind: Kind | undefined,
  source: SourceObject,
): string | undefined {
  if (!recognition?.kind || !kind)
    return 'Halecast cannot tell what the table holds. Choose its kind, and say which column is which.';
  const { columns, constants } = mappingFor(source, table.file, table.sheet);
  const isTrusted =
    source.kind !== undefined ||
    columns !== undefined ||
    constants?.quantity !== undefined ||
    kind === 'covariate';
  const { kinds } = recognition;
  if (recognition.kind === kind && (kinds.length === 0 || kinds.includes(kind) || isTrusted))
    return undefined;
  return `the table holds ${quoted(KIND_LABELS[kinds[0]])}, where ${quoted(KIND_LABELS[kind])} is needed. Choose another file, or import it by itself.`;
}

const CONTENTS: [string, Record<string, string>][] = [
  ['Deaths', { quantity: 'deaths' }],
  ['People on 1 January', { quantity: 'stockStart' }],
  ['People on 31 December', { quantity: 'stockEnd' }],
  ['People at mid-year, or person-years', { quantity: 'exposure' }],
  ['Death rates', { quantity: 'mx' }],
  ['Probabilities of dying', { quantity: 'qx' }],
  ['Life expectancy', { measure: 'le' }],
];

/** Many downloads give figures by age without a word on what they are. */
function contentQuestion({ table, recognition }: Choice): Question | undefined {
  if (!recognition?.mapping.columns?.age) return undefined;
  const answers = CONTENTS.map(([label, constants]) => ({ label, mapping: { constants } }));
  const text =
    'What are these figures? No heading or title says. For any other kind, choose the kind and say which column is which.';
  return { file: table.file, text, answers, required: true };
}

async function readParts(
  used: Choice[],
  kind: Kind | undefined,
  source: SourceObject,
  findings: Findings,
  progress: ReadOptions['progress'],
): Promise<Part[]> {
  const parts: Part[] = [];
  for (const [i, choice] of used.entries()) {
    const { table, recognition } = choice;
    const message = choice.fault ?? kindFault(choice, kind, source);
    const question = !choice.fault && !recognition?.kind && contentQuestion(choice);
    if (question) findings.ask(question);
    else if (message) findings.problem(() => ({ file: table.file, sheet: table.sheet, message }));
    if (message || !recognition || !kind) continue;
    if (recognition.inference) findings.note(table.file, recognition.inference);
    const mapped = { table, header: recognition.header, kind, mapping: recognition.mapping };
    const part = await reporting(table, findings, () =>
      applyMapping(mapped, findings, (done) => progress?.((i + done) / used.length)),
    );
    noteMapping(mapped, findings);
    if (part) parts.push(part);
  }
  return parts;
}

function noteMapping({ table: { file }, mapping }: Part['mapped'], findings: Findings): void {
  for (const [name, kept] of Object.entries(mapping.filter ?? {})) {
    if (!kept) continue;
    const values = { column: cited(name), labels: allOf(kept.map((label) => cited(String(label)))) };
    findings.note(file, note('rows-filtered', msg('Only rows are read whose {column} is {labels}.', values)));
  }
  for (const [unit, entries] of groupBy(Object.entries(mapping.units ?? {}), ([, unit]) => unit)) {
    const message = msg(
      'Figures for {quantities} are read as {unit, select, percent {per cent} per1000 {per 1,000} per10000 {per 10,000} per100000 {per 100,000} thousands {thousands} other {millions}}.',
      { quantities: allOf(entries.map(([quantity]) => quantity)), unit },
    );
    if (unit !== 'one') findings.note(file, note('unit-read', message));
  }
  const added = msg('Counts that fall in one cell are added. A missing count adds nothing.');
  if (mapping.addUp) findings.note(file, note('counts-added', added));
}

function amend(used: Choice[], { table }: Part['mapped'], amendment: Mapping): void {
  const recognition = used.find((choice) => choice.table === table)?.recognition;
  if (recognition) recognition.mapping = mergeMappings(recognition.mapping, amendment);
}

/** Where an ignored column causes duplicates, settles what it is or asks. True if a mapping changed. */
async function settleRepeats(
  repeats: Repeat[],
  used: Choice[],
  findings: Findings,
  problemsBefore: number,
): Promise<boolean> {
  let [changed, isExplained] = [false, false];
  for (const repeat of repeats) {
    const dimension = await extraDimension(repeat);
    if (dimension?.amendment) {
      amend(used, repeat.mapped, dimension.amendment);
      changed = true;
    } else if (dimension) {
      findings.ask(dimension.question);
      isExplained = true;
    }
  }
  // The question says more than the thousands of duplicates that it explains.
  if (isExplained) findings.keepProblems(problemsBefore);
  return changed;
}

/** Recognises, maps, checks and combines unpacked files. Bad data end in findings, never in an exception.
 * Survey microdata get no further than their kind. */
export async function interpret(
  source: SourceObject,
  files: readonly InputFile[],
  options: ReadOptions,
): Promise<Interpretation> {
  const wanted = source.kind ?? options.kind;
  const opening = new Findings();
  if (await isMicrodata(source, files, wanted)) return { kind: 'survey', choices: [], findings: opening };
  const choices: Choice[] = [];
  for (const file of files) choices.push(...(await chooseTables(file, source, wanted, opening)));
  for (const { file } of source.overrides ?? []) {
    const message = msg('The mapping has settings for this file, which is not among those read.');
    if (!files.some(({ name }) => name === file))
      opening.note(file, warning('settings-unused', 'whole', message));
  }
  const used = choices.filter(({ isUsed }) => isUsed);
  const kind = wanted ?? used.map(({ recognition }) => recognition?.kind).find(Boolean);
  if (kind === 'survey') return { kind, choices, findings: opening };
  for (let round = 0; ; round++) {
    const findings = opening.copy();
    const parts = await readParts(used, kind, source, findings, options.progress);
    if (parts.length === 0) return { kind, choices, findings };
    const { file } = parts[0].mapped.table;
    const problemsBefore = findings.problemCount;
    const combined = await reporting({ file }, findings, async () => combine(parts, findings));
    const mayRepeat = round < MOST_ROUNDS;
    if (combined && mayRepeat && (await settleRepeats(combined.repeats, used, findings, problemsBefore)))
      continue;
    const verdicts = await checkReading(
      parts,
      combined?.dataset,
      source,
      choices.map(({ table }) => table),
    );
    for (const {
      part: { mapped },
      verdict: { amendment, remark, question },
    } of verdicts) {
      // What is said of an amendment outlasts the reading that it replaces.
      if (remark) (amendment ? opening : findings).note(mapped.table.file, remark);
      if (question) findings.ask({ file: mapped.table.file, ...question });
      if (amendment) amend(used, mapped, amendment);
    }
    if (verdicts.some(({ verdict }) => verdict.amendment) && mayRepeat) continue;
    for (const own of groupBy(parts, ({ mapped }) => mapped.table.file).values()) {
      const message =
        'no value is left to read. Check that the table has figures, and that the filter and codes match its labels.';
      if (findings.isClear && !own.some(({ draft }) => hasAnyValue(draft)))
        findings.problem(() => ({ file: own[0].mapped.table.file, message }));
    }
    return { kind, choices, dataset: combined?.dataset, findings };
  }
}

function hasAnyValue(draft: Dataset): boolean {
  return quantitiesOf(draft.kind).some((name) => name in draft.columns && hasValues(draft.columns[name]));
}

export function publishersOf(choices: readonly Choice[]): string {
  return listOf(
    unique(
      choices.flatMap(({ isUsed, recognition }) => (isUsed && recognition ? [recognition.publisher] : [])),
    ),
  );
}

/** The source with each table's mapping written out. A header that was found is found again, for it may move. */
export function resolvedSource(source: SourceObject, { kind, choices }: Interpretation): SourceObject {
  const entries = choices.flatMap(({ table: { file, sheet }, recognition, isUsed }) => {
    if (!isUsed || !recognition) return [];
    const { headerRow, headerRows, ...found } = recognition.mapping;
    return [{ file, sheet, mapping: mergeMappings(mappingKeysOf(found), mappingFor(source, file, sheet)) }];
  });
  const skipHidden = choices.some(({ table }) => table.format === 'Spreadsheet')
    ? source.skipHidden
    : undefined;
  const base = {
    files: source.files,
    kind,
    ...known({ entries: source.entries, sheet: source.sheet }),
    ...known({ skipHidden }),
  };
  const agree = (some: typeof entries): boolean =>
    unique(some.map(({ mapping }) => JSON.stringify(mapping))).length === 1;
  if (agree(entries)) return { ...base, ...entries[0].mapping };
  const overrides = [...groupBy(entries, ({ file }) => file)].flatMap(([file, own]) =>
    agree(own)
      ? [{ file, ...own[0].mapping }]
      : own.map(({ sheet, mapping }) => ({ file, sheet, ...mapping })),
  );
  return { ...base, ...mappingKeysOf(source), overrides };
}
