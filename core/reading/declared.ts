import { mentions, mergeMappings } from './answers.ts';
import type { Table } from './formats/table.ts';
import type { Mapping } from './source.ts';

/** The user's mapping with what the file declares: the roles of its columns, and the ids of its categories. */
export function withDeclared({ roles = {}, aliases }: Table, given: Mapping): Mapping {
  if (!aliases) return given;
  const taken = [...Object.values(given.columns ?? {}), ...Object.keys(given.filter ?? {})];
  const open = Object.entries(roles).filter(
    ([field, name]) => !mentions(given, field) && !taken.includes(name),
  );
  const filter = Object.entries(given.filter ?? {}).map(([name, kept]) => [
    name,
    kept && kept.map((label) => aliases.get(name)?.get(String(label)) ?? label),
  ]);
  const columns = { ...Object.fromEntries(open), ...given.columns };
  const codes = Object.entries(given.codes ?? {}).map(([field, own]) => {
    // Until its column is recognised, a field may be any dimension that knows all the labels.
    const named = aliases.get(columns[field] ?? '');
    const fitting = [...aliases.values()].filter((one) => Object.keys(own).every((label) => one.has(label)));
    const names = named ?? (fitting.length === 1 && field !== 'value' ? fitting[0] : undefined);
    const renamed = Object.entries(own).map(([label, code]) => [names?.get(label) ?? label, code]);
    return [field, { ...Object.fromEntries(renamed), ...own }];
  });
  return mergeMappings(
    { columns: Object.fromEntries(open) },
    { ...given, filter: Object.fromEntries(filter), codes: Object.fromEntries(codes) },
  );
}
