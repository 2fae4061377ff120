import { textOf } from '../dataset/columns.ts';
import type { Prevalence } from '../demography/prevalence.ts';
import { sum } from '../numerics/summary.ts';
import { msg } from '../basics/message.ts';
import { warning, type Notify } from '../basics/notices.ts';
import { shareCovariance } from './covariance.ts';
import { designOf, loneStrata } from './design.ts';
import { domainOf, type Domain, type Scope } from './domain.ts';
import { stateIndices, type Survey } from './records.ts';

/** Below this, a variance of shares is rounding error. */
const NO_VARIANCE = 1e-14;

/** The weight in each cell and the squared weight in each group. It turns each record's answer into its cell. */
function tally(
  { rows, weights }: Scope,
  { groups, members }: Domain,
  cells: Int32Array,
  width: number,
): { totals: number[][]; squares: Float64Array } {
  const [totals, squares] = [new Float64Array(groups.length * width), new Float64Array(groups.length)];
  for (let i = 0; i < rows.length; i++) {
    cells[i] = members[i] < 0 ? -1 : members[i] * width + cells[i];
    if (members[i] < 0) continue;
    const weight = weights[rows[i]];
    totals[cells[i]] += weight;
    squares[members[i]] += weight * weight;
  }
  return {
    squares,
    totals: groups.map((_, g) => [...totals.subarray(g * width, (g + 1) * width)]),
  };
}

/** For each of the rows, the place of its state in `states`, or −1. */
function statesAt(survey: Survey, rows: Int32Array, states: string[]): Int32Array {
  const { codes } = textOf(survey, 'state');
  const indices = Int32Array.from([-1, ...stateIndices(survey, states)]);
  const found = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) found[i] = indices[codes[rows[i]] + 1];
  return found;
}

/** Weighted shares by age group and state, with their design-based covariance. */
export function estimateShares(survey: Survey, scope: Scope, states: string[], notify: Notify): Prevalence {
  const { rows } = scope;
  const cells = statesAt(survey, rows, states);
  const domain = domainOf(survey, scope, cells, notify);
  const { groups, respondents, reliability } = domain;
  const { totals, squares } = tally(scope, domain, cells, states.length);
  const groupWeights = totals.map(sum);
  const shares = totals.map((own, g) => own.map((total) => total / groupWeights[g]));

  const design = designOf(survey, rows, notify);
  const lone = loneStrata(design);
  if (lone > 0)
    notify(
      warning(
        'lone-cluster',
        'intervals',
        msg(
          '{count, plural, one {# stratum has} other {# strata have}} one cluster only, which is centred on the grand mean. That tends to overstate the variance.',
          { count: lone },
        ),
      ),
    );
  const covariance = shareCovariance(design, { cells, rows, weights: scope.weights }, shares, groupWeights);

  // Capped at the respondents, as a variance from few clusters can be small by chance. Where there is no
  // variance to go by, Kish's formula serves.
  const effectiveSizes = shares.map((own, g) => {
    const variance = sum(own.map((_, s) => covariance[g * own.length + s][g * own.length + s]));
    if (variance < NO_VARIANCE) return groupWeights[g] ** 2 / squares[g];
    return Math.min(respondents[g], sum(own.map((share) => share * (1 - share))) / variance);
  });
  return { groups, states, shares, respondents, effectiveSizes, covariance, reliability };
}
