import type { Question } from './inspection.ts';
import { entryOf } from '../dataset/words.ts';
import { mappingSchema, type Mapping, type SourceObject } from './source.ts';

const PLACEMENTS = ['columns', 'constants', 'readFrom'] as const;

/** Whether the mapping says where a field is, or says that it is nowhere. */
export function mentions(mapping: Mapping, field: string): boolean {
  return PLACEMENTS.some((key) => entryOf<unknown>(mapping[key], field) !== undefined);
}

export function isPlaced(mapping: Mapping, field: string): boolean {
  return PLACEMENTS.some((key) => (entryOf<unknown>(mapping[key], field) ?? null) !== null);
}

/** `over` laid on `under`. A field that `over` places loses its place in `under`. */
export function mergeMappings(under: Mapping, over: Mapping): Mapping {
  const placements = PLACEMENTS.map((key) => {
    const kept = Object.entries(under[key] ?? {}).filter(([field]) => !mentions(over, field));
    return [key, { ...Object.fromEntries(kept), ...over[key] }];
  });
  const codes = Object.keys({ ...under.codes, ...over.codes }).map((field) => [
    field,
    { ...entryOf(under.codes, field), ...entryOf(over.codes, field) },
  ]);
  const merged = {
    ...under,
    ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)),
    ...Object.fromEntries(placements),
    codes: Object.fromEntries(codes),
    filter: { ...under.filter, ...over.filter },
    readAs: { ...under.readAs, ...over.readAs },
    units: { ...under.units, ...over.units },
  };
  const isEmpty = (value: unknown): boolean =>
    typeof value === 'object' && Object.keys(value ?? {}).length === 0;
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => !isEmpty(value)));
}

export function mappingKeysOf(source: object): Mapping {
  return Object.fromEntries(
    Object.entries(source).filter(([key]) => Object.hasOwn(mappingSchema.shape, key)),
  );
}

/** What a source says about one file, or one of its sheets. */
export function mappingFor(source: SourceObject, file: string, sheet?: string): Mapping {
  const own = (source.overrides ?? []).filter(
    (entry) => entry.file === file && (entry.sheet ?? sheet) === sheet,
  );
  own.sort((a, b) => Number(a.sheet !== undefined) - Number(b.sheet !== undefined));
  return [source, ...own].map(mappingKeysOf).reduce(mergeMappings, {});
}

/** The source with an answer, or any other change of mapping, written in for one file or sheet. */
export function answerQuestion(
  source: SourceObject,
  { file, sheet }: Pick<Question, 'file' | 'sheet'>,
  answer: Mapping,
): SourceObject {
  const overrides = source.overrides ?? [];
  const earlier = overrides.find((entry) => entry.file === file && entry.sheet === sheet);
  const entry = { file, ...(sheet && { sheet }), ...mergeMappings(mappingKeysOf(earlier ?? {}), answer) };
  return { ...source, overrides: [...overrides.filter((other) => other !== earlier), entry] };
}
