import { lastOf, range } from '../basics/collections.ts';
import { dot, sum } from '../numerics/summary.ts';
import { groupsFromStarts } from '../basics/ages.ts';
import { hazardFromRate, lifeTableFromHazards, type LifeTable } from './life-table.ts';

const YEARS_EXTRAPOLATED = 50;

/**
 * Remaining life expectancy at the end of a partial table, under Kannisto's logit m(x) = a + b·x. The line is
 * fitted from `fromAge` by least squares, weighted by the table's deaths. Undefined unless it can be fitted and rises.
 */
export function kannistoExpectancy(table: LifeTable, fromAge: number): number | undefined {
  const used = range(0, table.ages.length - 1).filter(
    (i) => table.ages[i].start >= fromAge && table.rates[i] > 0 && table.rates[i] < 1,
  );
  if (used.length < 2) return undefined;
  const weights = used.map((i) => table.dying[i]);
  const ages = used.map((i) => (table.ages[i].start + table.ages[i].end) / 2);
  const logits = used.map((i) => Math.log(table.rates[i] / (1 - table.rates[i])));
  const meanAge = dot(weights, ages) / sum(weights);
  const meanLogit = dot(weights, logits) / sum(weights);
  const leverage = ages.map((age, i) => weights[i] * (age - meanAge));
  const slope = dot(leverage, logits) / dot(leverage, ages);
  if (!(slope > 0)) return undefined;

  const { end } = lastOf(table.ages);
  const beyond = groupsFromStarts(range(end, end + YEARS_EXTRAPOLATED));
  const rateAt = (age: number): number => 1 / (1 + Math.exp(-meanLogit - slope * (age - meanAge)));
  const hazards = beyond.map((group) => hazardFromRate(group, rateAt(group.start + 0.5), 0.5));
  return lifeTableFromHazards(beyond, hazards).expectancies[0];
}
