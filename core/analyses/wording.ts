import { z } from 'zod';
import { optionInfo } from '../basics/option.ts';
import { ENGLISH, type Wording } from '../basics/spelling.ts';
import { quoted } from '../basics/text.ts';
import type { Analysis } from './definition.ts';
import { ANALYSES } from './index.ts';

/** What the wizard and the dialogs call the keys that are not options. */
const OTHER_LABELS = new Map([
  ['select', 'Selection'],
  ['populations', 'Populations'],
  ['sexes', 'Sexes'],
  ['years', 'Years'],
]);

/** The field of that name in an object, or in the objects of a list, whatever defaults wrap them. */
function fieldOf(schema: unknown, name: string): z.ZodType | undefined {
  if (schema instanceof z.ZodObject)
    return Object.hasOwn(schema.shape, name) ? schema.shape[name] : undefined;
  const { innerType, element } = (schema as z.ZodType).def as { innerType?: unknown; element?: unknown };
  return innerType || element ? fieldOf(innerType ?? element, name) : undefined;
}

/** The label of the innermost part of the path that has one. */
function labelIn({ options, inputs }: Analysis, [first, ...rest]: string[]): string | undefined {
  if (first === 'data') return inputs.find(({ roles }) => roles.some((role) => role === rest[0]))?.label;
  let [schema, label]: [z.ZodType, string?] = [options];
  for (const name of first === 'options' ? rest : [first, ...rest]) {
    const field = fieldOf(schema, name);
    if (!field && label === undefined) return undefined;
    if (field) [schema, label] = [field, optionInfo.get(field)?.label ?? label];
  }
  return label;
}

/** "Cut off year" for cutOffYear. */
function inWords(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (c) => c.toUpperCase());
}

/**
 * As the window and documents speak: an option goes by its label, in this analysis or else in the first that has it.
 * A dataset's notice belongs to no analysis.
 */
export function labelledWording(analysisId?: string): Wording {
  const analyses = [...ANALYSES.filter(({ id }) => id === analysisId), ...ANALYSES];
  return {
    ...ENGLISH,
    optionName(key) {
      const path = key.replace(/^.*\bspecification\./, '').split('.');
      const label =
        path[0] === 'select'
          ? OTHER_LABELS.get(path[1] ?? path[0])
          : analyses.map((analysis) => labelIn(analysis, path)).find(Boolean);
      return quoted(label ?? inWords(path.filter((part) => !/^\d+$/.test(part)).at(-1) ?? key));
    },
  };
}
