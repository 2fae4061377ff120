import type { z } from 'zod';
import type { Analysis } from '../../core/analyses/definition.ts';
import { spell } from '../../core/basics/spelling.ts';
import { capitalised } from '../../core/basics/text.ts';
import { misnaming } from '../../core/series/states.ts';
import { typedNumber } from '../format.ts';
import type { Options } from './shape.ts';

/** A message for someone at a form, where zod's own speaks of types. */
function explain(issue: z.core.$ZodRawIssue): string | undefined {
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

/** The first problem of each option, by its name. One that concerns the options together is under ''. */
export function optionProblems(analysis: Analysis, options: Options, states: string[]): Map<string, string> {
  const issues = analysis.options.safeParse(options, { error: explain }).error?.issues ?? [];
  const named = Object.entries((options.indicators ?? {}) as Record<string, string[]>);
  const [misnamed] = named.flatMap(([name, members]) => misnaming(name, members, states) ?? []);
  const problems = new Map(
    issues.reverse().map(({ path, message }) => [String(path[0] ?? ''), capitalised(message)]),
  );
  if (misnamed && !problems.has('indicators'))
    problems.set('indicators', `${spell(misnamed)} Change its name or its states.`);
  return problems;
}
