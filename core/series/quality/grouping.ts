import { isOpen, widthOf } from '../../basics/ages.ts';
import { figure, msg } from '../../basics/message.ts';
import { note, warning, type Notify } from '../../basics/notices.ts';
import { hazardFromRate, lifeTableFromHazards, type LifeTable } from '../../demography/life-table.ts';
import { mortalityVariances } from '../../demography/sullivan.ts';
import type { MortalityOptions } from '../options.ts';

/** The yearly rise in the logarithm of adult death rates, as in Greville's life table. */
const AGEING = 0.095;
const ADULT_AGE = 30;
/** In standard errors. With this bias a 95% interval holds the truth 92% of the time. */
const LARGEST_BIAS = 0.5;

/** Life expectancy if deaths were not put in the middle of each group, but at Greville's a = n/2 + n²·(k − m)/12. */
function withRisingMortality({ ages, rates, yearsOfDying }: LifeTable): number[] {
  const hazards = ages.map((group, i) => {
    const width = widthOf(group);
    const isHalved =
      !isOpen(group) && group.start >= ADULT_AGE && Math.abs(yearsOfDying[i] - width / 2) < 1e-9;
    const later = isHalved
      ? Math.max(-width / 4, Math.min(width / 4, (width ** 2 * (AGEING - rates[i])) / 12))
      : 0;
    return hazardFromRate(group, rates[i], yearsOfDying[i] + later);
  });
  return lifeTableFromHazards(ages, hazards).expectancies;
}

/** In a large population, the error that wide age groups bring can exceed that of chance, which is all that an interval covers. */
export function noteGrouping(
  { table, deaths }: { table: LifeTable; deaths?: number[] },
  { preset }: Pick<MortalityOptions, 'preset'>,
  notify: Notify,
): void {
  if (!deaths || table.ages.slice(0, -1).every((group) => widthOf(group) === 1)) return;
  const variances = mortalityVariances(
    table,
    deaths,
    table.ages.map(() => 1),
  );
  const shifts = withRisingMortality(table).map((expectancy, i) =>
    Math.abs(expectancy - table.expectancies[i]),
  );
  const notable = shifts.filter(
    (shift, i) => variances[i] > 0 && shift > LARGEST_BIAS * Math.sqrt(variances[i]),
  );
  if (notable.length === 0) return;
  const size = Math.max(...notable);
  const message = msg(
    'The intervals of life expectancy are too narrow. They cover chance alone, and in so large a population the grouping of ages brings an error of the same order: up to about {size} years.',
    { size: figure(size, 2) },
  );
  const advice = msg('Use mortality by single years of age.');
  // A preset's groups are the publisher's choice.
  notify({
    ...(preset
      ? note('grouping-error', message, undefined, 'intervals')
      : warning('grouping-error', 'intervals', message, { advice })),
    size,
  });
}
