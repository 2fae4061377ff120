import { expect, it } from 'vitest';
import { ANALYSES } from '../../../core/analyses/index.ts';
import { OPTION_GROUPS } from '../../../core/series/options.ts';

function groupOf({ inputs }) {
  const roles = inputs.flatMap((need) => need.roles);
  if (['prevalence', 'survey', 'transitions'].some((role) => roles.includes(role))) return 'health';
  return roles.includes('mortality') ? 'mortality' : 'published';
}

it.each(ANALYSES)('$id has every option that its data share, or says why not', (analysis) => {
  const { options, without = {} } = analysis;
  const lacking = Object.keys(OPTION_GROUPS[groupOf(analysis)]).filter((key) => !(key in options.shape));
  expect(Object.keys(without).sort()).toEqual(lacking.sort());
  for (const reason of Object.values(without)) expect(reason).toMatch(/^\S+( \S+){3,}\.$/);
});
