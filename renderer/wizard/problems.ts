import type { z } from 'zod';
import { lacksOf, problemsOf } from '../../core/analyses/checks/check.ts';
import type { Outline } from '../../core/analyses/checks/outline.ts';
import type { Problem } from '../../core/analyses/checks/problem.ts';
import type { Analysis } from '../../core/analyses/definition.ts';
import { resolveOptions } from '../../core/analyses/run.ts';
import { labelledWording } from '../../core/analyses/wording.ts';
import { attempt } from '../../core/basics/errors.ts';
import { isMessage } from '../../core/basics/message.ts';
import { spell } from '../../core/basics/spelling.ts';
import { capitalised, quoted } from '../../core/basics/text.ts';
import { typedNumber } from '../format.ts';
import type { OptionField, Options } from './shape.ts';

/** A message for someone at a form, where zod's own speaks of types. */
function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined && issue.path?.join() === 'groups')
    return 'Put the groups in order, and say which end is the least advantaged.';
  if (issue.input === undefined)
    return issue.path?.length === 1 ? 'Give this a value.' : 'Complete each row, and use each name once.';
  if (Number.isNaN(issue.input))
    return `Enter a number such as 1500 or ${typedNumber(0.5)}, with no thousands separator.`;
  if (issue.code === 'invalid_type' && issue.expected === 'int') return 'Enter a whole number.';
  if (issue.code === 'too_small') {
    const least = typedNumber(Number(issue.minimum));
    if (issue.origin === 'array') return `Choose at least ${least}.`;
    if (issue.origin === 'string') return 'Give each row a name.';
    return issue.inclusive ? `Enter ${least} or more.` : `Enter more than ${least}.`;
  }
  if (issue.code === 'too_big') {
    const most = typedNumber(Number(issue.maximum));
    if (issue.origin === 'array') return `Choose at most ${most}.`;
    return issue.inclusive ? `Enter ${most} or less.` : `Enter less than ${most}.`;
  }
  return issue.code === 'invalid_key' ? issue.issues[0].message : undefined;
}

/** A problem as the wizard says it, beside its field. */
export interface FieldProblem {
  text: string;
  level: Problem['level'];
}

export interface Verdict {
  /** By the option's name. One that concerns the options together is under '', and one of the data under `data.ROLE`. */
  problems: Map<string, FieldProblem>;
  lacks: { option: string; value: string; needs: string }[];
}

/** A message that begins with the name of its field need not do so beside it. */
function textAt({ message }: Problem, analysis: Analysis): string {
  const own = isMessage(message) ? { ...message, msg: message.msg.replace(/^\{option\}: /, '') } : message;
  return capitalised(spell(own, labelledWording(analysis.id)));
}

/** Each option on its own and, once the data's outline is known, the valid ones together. */
export function judgeOptions(analysis: Analysis, options: Options, outline?: Outline): Verdict {
  const issues = analysis.options.safeParse(options, { error: explain }).error?.issues ?? [];
  const invalid = issues
    .reverse()
    .map(({ path, message }): [string, FieldProblem] => [
      String(path[0] ?? ''),
      { text: capitalised(message), level: 'mistake' },
    ]);
  const valid = Object.entries(options).filter(([name]) => !invalid.some(([faulty]) => faulty === name));
  const resolved = attempt(() => resolveOptions(analysis, Object.fromEntries(valid)));
  if (!outline || !resolved.ok) return { problems: new Map(invalid), lacks: [] };
  const context = { options: resolved.value, outline };
  const found = problemsOf(analysis, context).map((problem): [string, FieldProblem] => [
    problem.option,
    { text: textAt(problem, analysis), level: problem.level },
  ]);
  return {
    problems: new Map([...found, ...invalid]),
    lacks: lacksOf(analysis, context).map((lack) => ({ ...lack, needs: spell(lack.needs) })),
  };
}

/** The first of the fields that a text in the window's words names. */
export function fieldNamedIn(text: string, fields: readonly OptionField[]): OptionField | undefined {
  const placeOf = ({ label }: OptionField): number => text.indexOf(quoted(label));
  return fields.filter((field) => placeOf(field) >= 0).sort((a, b) => placeOf(a) - placeOf(b))[0];
}
