import { textOf } from '../dataset/columns.ts';
import type { Prevalence } from '../demography/prevalence.ts';
import { sum } from '../numerics/summary.ts';
import { msg } from '../basics/message.ts';
import { warning, type Notify } from '../basics/notices.ts';
import { shareCovariance } from './covariance.ts';
import { designOf, loneStrata } from './design.ts';
import { domainOf, type Scope } from './domain.ts';
import { stateIndices, type Survey } from './records.ts';

/** Below this, a variance of shares is rounding error. */
const NO_VARIANCE = 1e-14;

/** The place of each row's state among those asked for, or −1: `places[codes[row] + 1]`. */
interface States {
  codes: Int32Array;
  places: Int32Array;
  width: number;
}

/** Adds up the weight in each cell and the squared weight in each group. It turns each member's group into its cell. */
function tally(
  { rows, weights }: Scope,
  members: Int16Array,
  { codes, places, width }: States,
  totals: Float64Array,
  squares: Float64Array,
): void {
  for (let i = 0; i < rows.length; i++) {
    const group = members[i];
    if (group < 0) continue;
    const weight = weights[rows[i]];
    members[i] = group * width + places[codes[rows[i]] + 1];
    totals[members[i]] += weight;
    squares[group] += weight * weight;
  }
}

/** Weighted shares by age group and state, with their design-based covariance. */
export function estimateShares(survey: Survey, scope: Scope, states: string[], notify: Notify): Prevalence {
  const { rows } = scope;
  const { codes } = textOf(survey, 'state');
  const [places, width] = [Int32Array.from([-1, ...stateIndices(survey, states)]), states.length];
  const domain = domainOf(survey, scope, (row) => places[codes[row] + 1] >= 0, notify);
  const { groups, members: cells, respondents, reliability } = domain;
  const [byCell, squares] = [new Float64Array(groups.length * width), new Float64Array(groups.length)];
  tally(scope, cells, { codes, places, width }, byCell, squares);
  const totals = groups.map((_, g) => [...byCell.subarray(g * width, (g + 1) * width)]);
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
