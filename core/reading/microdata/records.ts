import { InputError } from '../../basics/errors.ts';
import { msg, quote } from '../../basics/message.ts';
import { warning, type Notify } from '../../basics/notices.ts';
import { quoted } from '../../basics/text.ts';
import type { DecimalMark } from '../labels/number.ts';
import { MAX_ROWS, tooManyRows } from '../../dataset/limits.ts';
import type { Mapping } from '../source.ts';
import { sharedDates } from '../formats/packages/dates.ts';
import type { Variable } from '../formats/packages/frame.ts';
import type { RecordFile, Sink } from './formats/record-file.ts';
import { CodeSink, NumberSink } from './sinks.ts';
import { indexOfVariable } from './values.ts';

/** A file, and what the source says about it alone. */
export interface Part {
  file: RecordFile;
  /** The name by which the source knows it, without the sheet. */
  origin: string;
  mapping: Mapping;
}

interface Read {
  variable: Variable;
  /** "survey.csv, row 12", for messages. */
  placeOf(row: number): string;
}

/** A variable as codes of its distinct values. A blank is a value like any other. */
export interface Coded extends Read {
  codes: Int32Array;
  labels: string[];
}

export interface Measured extends Read {
  values: Float64Array;
}

/** The variables that a mapping uses, by the names that it uses. */
export interface Records {
  length: number;
  coded: Map<string, Coded>;
  measured: Map<string, Measured>;
  /** Each part, and how many of the records come from it, in order. */
  parts: { part: Part; length: number }[];
}

/** Records with the mapping's constants, by field. */
export interface Columns extends Pick<Records, 'length' | 'coded' | 'measured'> {
  constants: Map<string, Coded>;
}

export interface Request {
  coded: string[];
  /** Each with the mapping's codes for it. */
  measured: Map<string, ReadonlyMap<string, unknown>>;
}

export interface Reading {
  notify: Notify;
  onBatch(file: RecordFile, records: number): void;
}

function variableIn({ variables, name: file }: RecordFile, name: string): [number, Variable] {
  const index = indexOfVariable(variables, name);
  if (variables.filter((variable) => variable.name === variables[index].name).length > 1) {
    throw new InputError(`${file} has two variables named ${quoted(name)}. Rename one of them.`);
  }
  return [index, variables[index]];
}

/** One variable for files that follow one another. Their codes must mean the same. */
function sharedVariable(parts: readonly Part[], name: string, notify: Notify): Variable {
  const own = parts.map(({ file }) => variableIn(file, name)[1]);
  if (own.length === 1) return own[0];
  const valueLabels = new Map(own.flatMap((variable) => [...variable.valueLabels]).reverse());
  const clash = own
    .flatMap((variable) => [...variable.valueLabels])
    .find(([value, label]) => valueLabels.get(value)?.toLowerCase() !== label.toLowerCase());
  if (clash)
    notify(
      warning(
        'labels-differ',
        'whole',
        msg('The files label the value {value} of {name} differently: {one} and {other}.', {
          value: clash[0],
          name,
          one: quote(valueLabels.get(clash[0]) ?? ''),
          other: quote(clash[1]),
        }),
        { advice: msg('Check that they use the same codes.') },
      ),
    );
  return {
    ...own[0],
    valueLabels,
    asDate: sharedDates(own),
    isMissingCode: (value) => own.some((variable) => variable.isMissingCode?.(value)),
  };
}

function settleNumbers(sink: NumberSink, { file, mapping }: Part, name: string): Float64Array {
  const complaint = ({ record, text }: { record: number; text: string }, rest: string): InputError =>
    new InputError(`${file.name}, ${file.placeOf(record)}, ${name}: ${quoted(text)} ${rest}`);
  if (sink.fault) throw complaint(sink.fault, 'is not a number. Correct it, or declare it a missing code.');
  const [proven] = sink.proofs.keys();
  const decimal: DecimalMark | undefined = mapping.decimal ?? proven ?? file.decimal;
  const contrary = [...sink.proofs].find(([mark]) => mark !== decimal);
  if (contrary)
    throw complaint(
      contrary[1],
      `does not fit the decimal mark "${decimal}" of the other numbers. Write them all one way.`,
    );
  const [doubt] = sink.doubts.values();
  if (doubt && !decimal)
    throw complaint(doubt, 'may have decimals or thousands. Say which is the decimal mark (decimal).');
  return sink.finish(decimal ?? '.');
}

function concatenated(pieces: readonly Float64Array[], length: number): Float64Array {
  if (pieces.length === 1) return pieces[0];
  const values = new Float64Array(length);
  pieces.reduce((at, piece) => (values.set(piece, at), at + piece.length), 0);
  return values;
}

/** Reads files with the same variables, one after another. */
export async function readParts(
  parts: readonly Part[],
  request: Request,
  { notify, onBatch }: Reading,
): Promise<Records> {
  const expected = parts.reduce((sum, { file }) => sum + file.expectedRecords, 0);
  const codeSinks = request.coded.map((name) => ({ name, sink: new CodeSink(expected) }));
  const numbers = [...request.measured].map(([name, codes]) => ({
    name,
    codes,
    pieces: [] as Float64Array[],
  }));
  const read: Records['parts'] = [];
  let length = 0;
  for (const part of parts) {
    const { file } = part;
    const numberSinks = numbers.map(({ name, codes }) => ({
      name,
      sink: new NumberSink(variableIn(file, name)[1], codes, file.expectedRecords),
    }));
    const sinks = [...codeSinks, ...numberSinks].map(({ name, sink }): [number, Sink] => [
      variableIn(file, name)[0],
      sink,
    ]);
    const count = await file.scan({ sinks, onBatch: (records) => (onBatch(file, records), false) });
    if (count === 0) throw new InputError(`${file.name} has no records. Choose a file that holds data.`);
    if ((length += count) > MAX_ROWS) throw tooManyRows('The survey');
    read.push({ part, length: count });
    numberSinks.forEach(({ name, sink }, i) => numbers[i].pieces.push(settleNumbers(sink, part, name)));
    for (const remark of file.remarks()) notify(remark);
  }
  const placeOf = (row: number): string => {
    const { file } = (read.find((one) => row < one.length || ((row -= one.length), false)) ?? read[0]).part;
    return `${file.name}, ${file.placeOf(row)}`;
  };
  const about = (name: string): Read => ({ variable: sharedVariable(parts, name, notify), placeOf });
  return {
    length,
    parts: read,
    coded: new Map(
      codeSinks.map(({ name, sink }) => [
        name,
        { ...about(name), codes: sink.finish(), labels: sink.labels },
      ]),
    ),
    measured: new Map(
      numbers.map(({ name, pieces }) => [name, { ...about(name), values: concatenated(pieces, length) }]),
    ),
  };
}

/** The listed rows of the variables. Row −1 is blank throughout. */
export function pickRows(
  { coded, measured }: Pick<Records, 'coded' | 'measured'>,
  rows: Int32Array,
): Pick<Records, 'coded' | 'measured'> {
  const placed = (column: Read): Read => ({
    variable: column.variable,
    placeOf: (row) => column.placeOf(rows[row]),
  });
  const pickCodes = (column: Coded): Coded => {
    const labels = column.labels.includes('') ? column.labels : column.labels.concat('');
    const blank = labels.indexOf('');
    return { ...placed(column), labels, codes: rows.map((row) => (row < 0 ? blank : column.codes[row])) };
  };
  return {
    coded: new Map([...coded].map(([name, column]) => [name, pickCodes(column)])),
    measured: new Map(
      [...measured].map(([name, column]) => [
        name,
        { ...placed(column), values: Float64Array.from(rows, (row) => column.values[row] ?? NaN) },
      ]),
    ),
  };
}

export function columnOf<T>(columns: ReadonlyMap<string, T>, name: string): T {
  const column = columns.get(name);
  if (!column) throw new Error(`The variable ${name} was not read.`);
  return column;
}
