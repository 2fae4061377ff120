import { z } from 'zod';
import { InputError } from './errors.ts';
import { quoted, suggestion } from './text.ts';
import { msg, optionRef, type Words } from './message.ts';

// The window's content security policy forbids the code generation that zod would otherwise try.
z.config({ jitless: true });

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') {
    const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
    return issue.keys.map((key) => `unknown key ${quoted(key)}. ${suggestion(key, known)}`).join(' ');
  }
  if (issue.input === undefined) return 'this is required. Give it a value.';
  if (issue.code === 'invalid_value' && typeof issue.input === 'string') {
    return `${quoted(issue.input)} is not known. ${suggestion(issue.input, issue.values.map(String))}`;
  }
  return undefined;
}

/** Of a union's alternatives, the one whose type matched has the useful complaint. */
function describe(issue: z.core.$ZodIssue, path: PropertyKey[]): Words[] {
  const place = [...path, ...issue.path];
  if (issue.code === 'invalid_union') {
    const matched = issue.errors.find((issues) =>
      issues.every((inner) => inner.code !== 'invalid_type' || inner.path.length > 0),
    );
    if (matched) return matched.flatMap((inner) => describe(inner, place));
  }
  return [msg('{path}: {problem}', { path: optionRef(place.map(String).join('.')), problem: issue.message })];
}

/** Parses `value`, or throws an `InputError` that names each faulty key under `name`. */
export function validate<S extends z.ZodType>(schema: S, value: unknown, name: string): z.output<S> {
  const result = schema.safeParse(value, { error: explain });
  if (result.success) return result.data;
  const lines = result.error.issues.flatMap((issue) => describe(issue, [name]));
  throw new InputError({ msg: lines.map((_, i) => `{${i}}`).join('\n'), values: { ...(lines as object) } });
}
