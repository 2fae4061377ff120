import { positions, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { quoted } from '../../basics/text.ts';
import { MAX_ROWS, tooManyRows } from '../../dataset/limits.ts';
import { sharedDates } from '../formats/packages/dates.ts';
import type { Variable } from '../formats/packages/frame.ts';
import type { Assembly } from '../microdata/join.ts';
import { columnOf, pickRows, type Coded, type Columns, type Measured } from '../microdata/records.ts';
import { indexOfVariable, isMissingValue } from '../microdata/values.ts';
import type { SourceObject } from '../source.ts';

type Waves = NonNullable<SourceObject['waves']>;

/** The columns of a variable, wave by wave, if `waves` makes it. */
function columnsOf(waves: Waves, name: string): (string | null)[] | undefined {
  const own = Object.entries(waves).map(([key, columns]) => ({ name: key, columns }));
  return own[indexOfVariable(own, name)]?.columns;
}

export function isWide({ waves = {} }: Pick<SourceObject, 'waves'>): boolean {
  return Object.keys(waves).length > 0;
}

function checkWaves(waves: Waves): void {
  const [[first, { length }], ...others] = Object.entries(waves);
  const odd = others.find(([, columns]) => columns.length !== length);
  if (odd)
    throw new InputError(
      `waves: ${quoted(first)} lists ${length} columns and ${quoted(odd[0])} ${odd[1].length}. List one for each wave, with null where a wave has none.`,
    );
  for (const [name, columns] of Object.entries(waves)) {
    const named = columns.filter(Boolean);
    if (named.length === 0)
      throw new InputError(`waves: ${quoted(name)} has no column. Choose one for each wave.`);
    if (unique(named).length < named.length)
      throw new InputError(`waves: ${quoted(name)} has the same column in two waves. Choose each once.`);
  }
}

/** A file's variables as the mapping sees them: the new ones first, in place of any of the same name. */
export function withWaveVariables<V extends Pick<Variable, 'name'>>(
  variables: readonly V[],
  waves: Waves = {},
  pool = (own: V[], name: string): V => ({ ...own[0], name }),
): V[] {
  const made = Object.entries(waves).flatMap(([name, columns]) => {
    const own = columns.flatMap((column) => (column && variables[indexOfVariable(variables, column)]) || []);
    return own.length > 0 ? [pool(own, name)] : [];
  });
  return [...made, ...variables.filter(({ name }) => indexOfVariable(made, name) < 0)];
}

/** What to read of a wide file: each wave's column in place of a variable that they make. */
export function wideAssembly({ coded, measured, join, anchor }: Assembly, waves: Waves): Assembly {
  checkWaves(waves);
  const spread = (name: string): string[] =>
    columnsOf(waves, name)?.flatMap((column) => column ?? []) ?? [name];
  return {
    coded: unique(coded.flatMap(spread)),
    measured: new Map(
      [...measured].flatMap(([name, codes]) => spread(name).map((column) => [column, codes])),
    ),
    join,
    anchor: anchor && spread(anchor)[0],
  };
}

/** Record r of the long form is person ⌊r / waves⌋ in wave r mod waves. */
function aboutWaves(
  name: string,
  parts: readonly (Coded | Measured | undefined)[],
): Omit<Measured, 'values'> {
  const given = parts.flatMap((part) => part ?? []);
  const valueLabels = new Map(given.flatMap(({ variable }) => [...variable.valueLabels]).reverse());
  const declared = given.flatMap(({ variable }) => variable.isMissingCode ?? []);
  const isMissingCode =
    declared.length > 0 ? (value: string | number) => declared.some((is) => is(value)) : undefined;
  return {
    variable: {
      name,
      label: '',
      valueLabels,
      isMissingCode,
      asDate: sharedDates(given.map(({ variable }) => variable)),
    },
    placeOf(row) {
      const { placeOf, variable } = parts[row % parts.length] ?? given[0];
      return `${placeOf(Math.floor(row / parts.length))}, ${variable.name}`;
    },
  };
}

function stackedCodes(name: string, parts: readonly (Coded | undefined)[], people: number): Coded {
  const known = new Map([['', 0]]);
  const codes = new Int32Array(people * parts.length);
  parts.forEach((part, wave) => {
    const recoded = (part?.labels ?? []).map(
      (label) => known.get(label) ?? known.set(label, known.size).size - 1,
    );
    part?.codes.forEach((code, person) => (codes[person * parts.length + wave] = recoded[code]));
  });
  return { ...aboutWaves(name, parts), codes, labels: [...known.keys()] };
}

function stackedValues(name: string, parts: readonly (Measured | undefined)[], people: number): Measured {
  const values = new Float64Array(people * parts.length).fill(NaN);
  parts.forEach((part, wave) =>
    part?.values.forEach((value, person) => (values[person * parts.length + wave] = value)),
  );
  return { ...aboutWaves(name, parts), values };
}

function numbering(name: string, codes: Int32Array, count: number): Coded {
  const labels = Array.from({ length: count }, (_, i) => String(i + 1));
  return { codes, labels, variable: { name, label: '', valueLabels: new Map() }, placeOf: () => name };
}

/**
 * A record for each person and wave. After the first, a wave in which all is blank gives none. Unless the mapping says
 * otherwise, people are numbered by their rows and waves by their order.
 */
export function lengthened(wide: Columns, wanted: Assembly, waves: Waves): Columns {
  const count = Object.values(waves)[0].length;
  if (wide.length * count > MAX_ROWS) throw tooManyRows('The survey');
  const all = positions(wide.length * count);
  const stacked = <T>(
    from: Map<string, T>,
    names: string[],
    stack: (name: string, parts: (T | undefined)[], people: number) => T,
  ): Map<string, T> =>
    new Map(
      names.flatMap((name): [string, T][] => {
        const parts = columnsOf(waves, name)?.map((column) => (column ? columnOf(from, column) : undefined));
        return parts ? [[name, stack(name, parts, wide.length)]] : [];
      }),
    );
  const varying = {
    coded: stacked(wide.coded, wanted.coded, stackedCodes),
    measured: stacked(wide.measured, [...wanted.measured.keys()], stackedValues),
  };
  const filled = [...varying.coded.values()].map(({ codes, labels, variable }) => {
    const isFilled = labels.map((label) => !isMissingValue(variable, label));
    return (row: number): boolean => isFilled[codes[row]];
  });
  for (const { values } of varying.measured.values()) filled.push((row) => !Number.isNaN(values[row]));
  const rows = all.filter((row) => row % count === 0 || filled.some((test) => test(row)));
  const people = rows.map((row) => Math.floor(row / count));
  const only = <T>(columns: Map<string, T>, names: string[]): Map<string, T> =>
    new Map([...columns].filter(([name]) => names.includes(name)));
  const fixed = pickRows(
    { coded: only(wide.coded, wanted.coded), measured: only(wide.measured, [...wanted.measured.keys()]) },
    people,
  );
  const kept = pickRows(varying, rows);
  return {
    length: rows.length,
    coded: new Map([...fixed.coded, ...kept.coded]),
    measured: new Map([...fixed.measured, ...kept.measured]),
    constants: new Map([
      ...pickRows({ coded: wide.constants, measured: new Map() }, people).coded,
      ['person', numbering('person', people, wide.length)],
      [
        'wave',
        numbering(
          'wave',
          rows.map((row) => row % count),
          count,
        ),
      ],
    ]),
  };
}
