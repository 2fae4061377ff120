import type { Mapping, SourceObject } from '../../core/reading/source.ts';

const withoutDigits = (name: string): string => name.replace(/\d+/g, '');

/** A year that was typed in belongs to the old file, so it is asked for again. */
function withoutYear<M extends Mapping>(mapping: M): M {
  if (!mapping.constants) return mapping;
  const { year, ...constants } = mapping.constants;
  return { ...mapping, constants };
}

/** A stored source, made fit for other files. Settings for one file follow it if only the digits in its name have changed. */
export function reusedSource(
  saved: SourceObject,
  fresh: SourceObject,
  names: readonly string[],
): SourceObject {
  const successor = (old: string): string | undefined => {
    const alike = names.includes(old)
      ? [old]
      : names.filter((name) => withoutDigits(name) === withoutDigits(old));
    return alike.length === 1 ? alike[0] : undefined;
  };
  const overrides = saved.overrides?.flatMap((entry) => {
    const file = successor(entry.file);
    return file ? [{ ...withoutYear(entry), file }] : [];
  });
  const { postStratify } = saved;
  return {
    ...withoutYear(saved),
    files: fresh.files,
    entries: fresh.entries,
    overrides,
    postStratify: postStratify && {
      ...postStratify,
      file: successor(postStratify.file) ?? postStratify.file,
    },
  };
}
