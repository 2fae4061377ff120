import { textOf } from '../data/columns.ts';
import type { Prevalence } from '../demography/prevalence.ts';
import { sum } from '../numerics/summary.ts';
import type { Notify } from '../report/notices.ts';
import { shareCovariance } from './covariance.ts';
import { designOf, loneStrata } from './design.ts';
import { domainOf, type Scope } from './domain.ts';
import { stateIndices, type Survey } from './records.ts';

/** Below this, a variance of shares is rounding error. */
const NO_VARIANCE = 1e-14;

/** Weighted shares by age group and state, with their design-based covariance. */
export function estimateShares(survey: Survey, scope: Scope, states: string[], notify: Notify): Prevalence {
  const { rows } = scope;
  const { codes } = textOf(survey, 'state');
  const indices = stateIndices(survey, states);
  const stateAt = (row: number): number => (codes[row] < 0 ? -1 : indices[codes[row]]);
  const { groups, members, respondents, reliability } = domainOf(
    survey,
    scope,
    (row) => stateAt(row) >= 0,
    notify,
  );
  const answers = { groups: members, states: rows.map(stateAt), weights: new Float64Array(rows.length) };

  const totals = groups.map(() => states.map(() => 0));
  const squares = groups.map(() => 0);
  for (let i = 0; i < rows.length; i++) {
    if (members[i] < 0) continue;
    const weight = (answers.weights[i] = scope.weights[rows[i]]);
    totals[members[i]][answers.states[i]] += weight;
    squares[members[i]] += weight * weight;
  }
  const groupWeights = totals.map(sum);
  const shares = totals.map((own, g) => own.map((total) => total / groupWeights[g]));

  const design = designOf(survey, rows, notify);
  const lone = loneStrata(design);
  if (lone)
    notify(
      'warning',
      `${lone} one cluster only, which is centred on the grand mean. That tends to overstate the variance.`,
    );
  const covariance = shareCovariance(design, answers, shares, groupWeights);

  // Capped at the respondents, as a variance from few clusters can be small by chance. Where there is no
  // variance to go by, Kish's formula serves.
  const effectiveSizes = shares.map((own, g) => {
    const variance = sum(own.map((_, s) => covariance[g * own.length + s][g * own.length + s]));
    if (variance < NO_VARIANCE) return groupWeights[g] ** 2 / squares[g];
    return Math.min(respondents[g], sum(own.map((share) => share * (1 - share))) / variance);
  });
  return { groups, states, shares, respondents, effectiveSizes, covariance, reliability };
}
