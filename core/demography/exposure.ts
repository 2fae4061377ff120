import { combine, commonGroups, sumInto, type AgeValues } from './age-values.ts';
import { widthOf } from '../basics/ages.ts';

export function meanOfStocks(opening: AgeValues, closing: AgeValues): AgeValues {
  return combine([opening, closing], 1 / 2);
}

/**
 * Åström's mid-year population: the opening stock is first aged by one year, so that a group n years wide hands
 * 1/n of its people to the next. The youngest group, which nothing feeds, keeps its own opening stock.
 */
export function cohortShiftedMean(opening: AgeValues, closing: AgeValues): AgeValues {
  const ages = commonGroups([opening.ages, closing.ages]);
  const stock = sumInto(ages, opening);
  const leaving = stock.map((people, i) => people / widthOf(ages[i]));
  const aged = stock.map((people, i) => (i === 0 ? people : people - leaving[i] + leaving[i - 1]));
  return meanOfStocks({ ages, values: aged }, closing);
}
