import { groupBy, unique } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { allOf, msg, type Value } from '../../basics/message.ts';
import { note, warning, type Notify } from '../../basics/notices.ts';
import { listOf, quoted, suggestion } from '../../basics/text.ts';
import {
  columnOf,
  pickRows,
  readParts,
  type Coded,
  type Part,
  type Reading,
  type Records,
  type Request,
} from './records.ts';
import { aliasesOf, canonical, indexOfVariable } from './values.ts';

/** Files that hold the same of the wanted variables, and so follow one another. */
interface Layer {
  parts: Part[];
  /** For each key of the join, its name here, if it is here. */
  keys: (string | undefined)[];
}

function holds({ file }: Part, name: string): boolean {
  return indexOfVariable(file.variables, name) >= 0;
}

function namesOfFiles(parts: readonly Part[]): string {
  return listOf(parts.map(({ file }) => file.name));
}

function filesOf(parts: readonly Part[]): Value {
  return allOf(parts.map(({ file }) => file.name));
}

function checkPresent(parts: readonly Part[], aliases: readonly string[]): void {
  if (parts.some((part) => aliases.some((name) => holds(part, name)))) return;
  const known = unique(parts.flatMap(({ file }) => file.variables.map(({ name }) => name)));
  throw new InputError(
    `There is no variable ${quoted(aliases[0])} in ${namesOfFiles(parts)}. ${suggestion(aliases[0], known)}`,
  );
}

function layersOf(parts: readonly Part[], wanted: readonly string[], join: readonly string[]): Layer[] {
  const keysOf = (part: Part): Layer['keys'] =>
    join.map((key) => aliasesOf(key).find((name) => holds(part, name)));
  const alike = groupBy(parts, (part) =>
    JSON.stringify([keysOf(part), wanted.map((name) => holds(part, name))]),
  );
  return [...alike.values()].map((own) => ({ parts: own, keys: keysOf(own[0]) }));
}

/** Each row's keys as one text, or undefined where one of them is blank. */
function keyReader(columns: readonly Coded[]): (row: number) => string | undefined {
  const labels = columns.map((column) => column.labels.map(canonical));
  return (row) => {
    const cells = columns.map(({ codes }, k) => labels[k][codes[row]]);
    return cells.includes('') ? undefined : cells.join(', ');
  };
}

/** For each record of the base, the other's record with the same keys, or −1. Several may share one. */
function matchRows(
  base: Records,
  other: Records,
  keys: readonly [string, string][],
  notify: Notify,
): Int32Array {
  const [baseKey, otherKey] = [base, other].map((records, side) =>
    keyReader(keys.map((names) => columnOf(records.coded, names[side]))),
  );
  const [baseName, otherName] = [base, other].map((records) =>
    namesOfFiles(records.parts.map(({ part }) => part)),
  );
  const names = listOf(keys.map(([, name]) => name));
  const rows = new Map<string | undefined, number>();
  for (let row = 0; row < other.length; row++) {
    const key = otherKey(row);
    if (rows.has(key)) {
      throw new InputError(
        `${columnOf(other.coded, keys[0][1]).placeOf(row)}: ${names} ${key} occurs twice, so the files cannot be joined on that. Add the variable that tells such records apart, such as the year, to the join.`,
      );
    }
    if (key !== undefined) rows.set(key, row);
  }
  const matches = Int32Array.from({ length: base.length }, (_, row) => rows.get(baseKey(row)) ?? -1);
  const found = matches.filter((row) => row >= 0);
  if (found.length === 0)
    throw new InputError(
      `No value of ${names} in ${otherName} occurs in ${baseName}. Check the join, and that the files are of one survey.`,
    );
  const unused = other.length - new Set(found).size;
  const [ownFiles, otherFiles] = [base, other].map((records) =>
    filesOf(records.parts.map(({ part }) => part)),
  );
  const kept = msg(
    '{otherFiles} has nothing for {count, plural, one {# record} other {# records}} of {ownFiles}. These are kept, with its variables blank.',
    { ownFiles, otherFiles, count: base.length - found.length },
  );
  const left = msg(
    '{ownFiles} has nothing for {count, plural, one {# record} other {# records}} of {otherFiles}. These are left out.',
    { ownFiles, otherFiles, count: unused },
  );
  if (found.length < base.length) notify(note('join-blank', kept));
  if (unused > 0) notify(warning('join-left-out', 'tenths', left));
  return matches;
}

export interface Assembly extends Request {
  join: string[];
  /** The files that hold this variable give the records; the others only add variables to them. */
  anchor?: string;
}

/** Stacks the files that hold the same variables, and joins the rest to them. */
export async function assemble(
  parts: readonly Part[],
  { coded, measured, join, anchor }: Assembly,
  reading: Reading,
): Promise<Records> {
  const wanted = unique([...coded, ...measured.keys()]);
  for (const aliases of [...wanted.map((name) => [name]), ...join.map(aliasesOf)])
    checkPresent(parts, aliases);
  const layers = layersOf(parts, wanted, join);
  const base = layers.find((layer) => anchor !== undefined && holds(layer.parts[0], anchor)) ?? layers[0];
  const ordered = [base, ...layers.filter((layer) => layer !== base)];
  const givenBy = (layer: Layer, name: string): boolean =>
    ordered.find((one) => holds(one.parts[0], name)) === layer;
  const read = (layer: Layer): Promise<Records> => {
    const keys = layers.length > 1 ? layer.keys.flatMap((name) => name ?? []) : [];
    const request = {
      coded: unique([...coded.filter((name) => givenBy(layer, name)), ...keys]),
      measured: new Map([...measured].filter(([name]) => givenBy(layer, name))),
    };
    return readParts(layer.parts, request, reading);
  };

  const additions = ordered.slice(1).flatMap((layer) => {
    const keys = layer.keys.flatMap((name, k): [string, string][] =>
      name && base.keys[k] ? [[base.keys[k], name]] : [],
    );
    const isMoreRecords = anchor !== undefined && holds(layer.parts[0], anchor);
    if (keys.length > 0 && wanted.some((name) => givenBy(layer, name))) return [{ layer, keys }];
    if (keys.length > 0) {
      const message = msg('Nothing is taken from {files}, as the mapping needs none of its own variables.', {
        files: filesOf(layer.parts),
      });
      reading.notify(isMoreRecords ? warning('file-unused', 'years', message) : note('file-unused', message));
      return [];
    }
    const lacking = wanted.filter((name) => !holds(layer.parts[0], name));
    throw new InputError(
      `${namesOfFiles(layer.parts)} and ${namesOfFiles(base.parts)} hold different variables${lacking.length > 0 ? ` (the former lacks ${listOf(lacking, 4)})` : ''}. Name a variable of both to join them on (join), or give them the same variables.`,
    );
  });
  const records = await read(base);
  for (const { layer, keys } of additions) {
    const other = await read(layer);
    const added = pickRows(other, matchRows(records, other, keys, reading.notify));
    records.coded = new Map([...added.coded, ...records.coded]);
    records.measured = new Map([...added.measured, ...records.measured]);
  }
  return records;
}
