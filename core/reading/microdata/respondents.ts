import { positions } from '../../basics/collections.ts';
import { note, type Notify } from '../../basics/notices.ts';
import { InputError } from '../../basics/errors.ts';
import { allOf, msg } from '../../basics/message.ts';
import type { ReadOptions } from '../inspection.ts';
import { isWide, lengthened, wideAssembly } from '../panel/wide.ts';
import type { SourceObject } from '../source.ts';
import type { RecordFile } from './formats/record-file.ts';
import { assemble } from './join.ts';
import { assemblyOf, type Plan } from './plan.ts';
import { keptVariables } from './post-strata.ts';
import { columnOf, pickRows, type Coded, type Columns, type Records } from './records.ts';
import { applyRules, listed, type RuleOutcome } from './rules.ts';

/** The records after joining and filtering, before their values are interpreted. */
export interface Respondents extends Columns {
  rules?: RuleOutcome;
}

/** A constant as a variable. It may differ from file to file. */
function constantsOf({ parts, length }: Records, source: SourceObject): Map<string, Coded> {
  const given = parts.map(({ part }) => ({ ...source.constants, ...part.mapping.constants }));
  const codes = new Int32Array(length);
  parts.reduce((at, own, i) => (i > 0 && codes.fill(i, at), at + own.length), 0);
  return new Map(
    Object.keys(Object.assign({}, ...given)).map((field) => [
      field,
      {
        codes,
        labels: given.map((constants) => String(constants[field] ?? '').trim()),
        variable: { name: `the constant ${field}`, label: '', valueLabels: new Map() },
        placeOf: (row) => parts[codes[row]].part.file.name,
      },
    ]),
  );
}

function filtered(all: Respondents, { filter = {} }: SourceObject, notify: Notify): Respondents {
  const tests = Object.entries(filter).flatMap(([name, values]) => {
    if (!values) return [];
    const column = columnOf(all.coded, name);
    return [{ name, codes: column.codes, isListed: listed(column, values) }];
  });
  if (tests.length === 0) return all;
  const rows = positions(tests[0].codes.length).filter((row) =>
    tests.every(({ codes, isListed }) => isListed[codes[row]]),
  );
  const names = allOf(tests.map(({ name }) => name));
  if (rows.length === 0)
    throw new InputError(msg('No record passes the filter on {names}. Check its values.', { names }));
  const message = msg(
    'The filter on {names} leaves out {count, plural, one {# record, which then does} other {# records, which then do}} not count towards the design either.',
    { names, count: all.length - rows.length },
  );
  if (rows.length < all.length) notify(note('records-filtered', message));
  return {
    length: rows.length,
    ...pickRows(all, rows),
    constants: pickRows({ coded: all.constants, measured: new Map() }, rows).coded,
  };
}

export async function readRespondents(
  plan: Plan,
  { progress }: ReadOptions,
  notify: Notify,
): Promise<Respondents> {
  const { source, parts } = plan;
  const expected = parts.reduce((sum, { file }) => sum + file.expectedRecords, 1);
  const done = new Map<RecordFile, number>();
  const onBatch = (file: RecordFile, records: number): void => {
    done.set(file, records);
    progress?.(Math.min(1, [...done.values()].reduce((sum, count) => sum + count) / expected));
  };
  const [wanted, waves] = [assemblyOf(source, keptVariables(source)), isWide(source) && source.waves];
  const records = await assemble(parts, waves ? wideAssembly(wanted, waves) : wanted, { notify, onBatch });
  const all = { ...records, constants: constantsOf(records, source) };
  const kept = filtered(waves ? lengthened(all, wanted, waves) : all, source, notify);
  return source.states?.length
    ? { ...kept, rules: applyRules(source.states, kept.coded, kept.length) }
    : kept;
}
