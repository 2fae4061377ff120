import { numbersOf } from '../dataset/columns.ts';
import type { Notify } from '../basics/notices.ts';
import { domainOf, type Domain, type Scope } from './domain.ts';
import type { Survey } from './records.ts';

export interface MeasureByAge extends Omit<Domain, 'members'> {
  values: { mean: number; sd: number; skewness: number }[];
}

/** The weighted mean, standard deviation and skewness of `value` by age group, without small-sample corrections. */
export function estimateMeasure(survey: Survey, scope: Scope, notify: Notify): MeasureByAge {
  const measured = numbersOf(survey, 'value');
  const { members, ...domain } = domainOf(survey, scope, (row) => !Number.isNaN(measured[row]), notify);
  const totalsOf = (term: (value: number, group: number) => number): number[] => {
    const totals = domain.groups.map(() => 0);
    scope.rows.forEach((row, i) => {
      if (members[i] >= 0) totals[members[i]] += scope.weights[row] * term(measured[row], members[i]);
    });
    return totals;
  };
  const weights = totalsOf(() => 1);
  const means = totalsOf((value) => value).map((total, g) => total / weights[g]);
  const [squares, cubes] = [2, 3].map((power) => totalsOf((value, g) => (value - means[g]) ** power));
  const values = means.map((mean, g) => {
    const sd = Math.sqrt(squares[g] / weights[g]);
    // Equal values leave a spread of rounding error, whose skewness means nothing.
    return sd > 1e-12 * Math.abs(mean)
      ? { mean, sd, skewness: cubes[g] / weights[g] / sd ** 3 }
      : { mean, sd: 0, skewness: 0 };
  });
  return { ...domain, values };
}
