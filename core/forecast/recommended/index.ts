import { msg } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import { lastOf } from '../../basics/collections.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import { levelText } from '../../report/columns.ts';
import { rakeShares } from '../benchmarks/raking.ts';
import { horizonsOf, stateExpectancies, yearsOf } from '../history.ts';
import { positiveTables } from '../life-course.ts';
import type { FitRequest, ForecastModel, Notify } from '../model.ts';
import { TUNING } from './constants.ts';
import { fitCut, sharePattern, sharesAhead, type Cut } from './health.ts';
import { intervalsAt } from './intervals.ts';
import { ratePattern, sensitivity, shrunkDecline, tableWithExpectancy } from './life.ts';
import { expectedDecline, lenderOf, otherSexOf, priorVariances, withinWindow, type Lender } from './pool.ts';
import { halfGap, sharedLevel } from './smoothing.ts';

function forecastTables(request: FitRequest, own: Lender, pool: Lender[], notify: Notify): LifeTable[] {
  const { history } = request;
  const tables = positiveTables(history.records, notify);
  const gain =
    shrunkDecline(history, expectedDecline(history, pool)) * sensitivity(lastOf(history.records).table, 0);
  const gap = halfGap(own.life, otherSexOf(own, pool)?.life);
  const gapDrift = gap ? (lastOf(gap.values) - gap.values[0]) / (lastOf(gap.years) - gap.years[0]) : 0;
  const level = sharedLevel(own.life, gain, gap, gapDrift);
  const ratesAt = ratePattern(yearsOf(history), tables);
  return horizonsOf(history, request.years).map((horizon) => {
    const expectancy = gain >= 0 ? level + gain * horizon : level * Math.exp((gain * horizon) / level);
    return tableWithExpectancy(lastOf(tables), ratesAt(horizon), expectancy);
  });
}

function noteBasis(cuts: Cut[], pool: Lender[], notify: Notify): void {
  if (cuts.length === 0) return;
  notify(
    note(
      'health-trend',
      cuts.some(({ trendProbability }) => trendProbability > 0.5)
        ? msg('The recommended model finds a steady trend in age-standardised health, and follows it.')
        : msg(
            'The recommended model finds no clear trend in age-standardised health, and keeps it near its recent level.',
          ),
    ),
  );
  if (pool.length > 1) notify(note('other-sex', msg('The recommended model borrows from the other sex.')));
}

/** Smoothed levels, a shrunk gain in life expectancy, and a trend in health only as far as the data show one. */
export const recommended: ForecastModel = {
  id: 'recommended',
  label: msg('Recommended'),
  usesAllMortality: true,
  fewestYears: 5,
  references: [],
  describe: ({ level }) => [
    `The recommended model reads the last ${TUNING.window} fitted years at most. Life expectancy at the first age goes on from its exponentially smoothed level by its mean yearly gain, which is shrunk, as far as it is uncertain, towards a fall in death rates of ${100 * TUNING.usualDecline}% a year and the other selected populations' gains. Death rates follow their own smoothed trends by age and are scaled to agree with it.`,
    "The age-standardised shares of life in each state are smoothed likewise. They follow a trend in proportion to the posterior probability that it is steady, and not the wandering of a level. Where both sexes are selected, their gap is smoothed harder than their mean. The shares at each age keep their smoothed odds ratios, and Sullivan's method gives the expectancies.",
    `The ${levelText(level)} intervals are Student's t, from the series' own one-year errors shrunk towards those of the other selected series and of European surveys. They widen with the horizon and include the uncertainty of the trends. They are for the figure that will be measured, so they allow for sampling error and for the shifts that surveys have shown.`,
  ],
  fit(whole, notify) {
    const request = withinWindow(whole);
    const { history, ages } = request;
    const own = lenderOf(request);
    const other = request.otherSex;
    const isAlike =
      other && other.records.length >= 5 && other.records[0].table.ages.length > Math.max(...ages);
    const pool = isAlike ? [own, lenderOf(withinWindow({ ...request, history: other }))] : [own];
    const horizons = horizonsOf(history, request.years);
    const cuts = own.cuts.map((series, i) => fitCut(series, otherSexOf(own, pool)?.cuts[i]));
    noteBasis(cuts, pool, notify);
    const pattern = sharePattern(history);
    const { personYears } = lastOf(history.records).table;
    const path = forecastTables(request, own, pool, notify).map((table, h) => {
      const shares = rakeShares(personYears, pattern, cuts.length > 0 ? sharesAhead(cuts, horizons[h]) : [1]);
      return { table, shares, expectancies: stateExpectancies({ table, shares }, ages) };
    });
    const byAge = own.noise.map((noise) =>
      intervalsAt(request, noise, priorVariances(noise, request.indicators, pool)),
    );
    const intervals = path.map(({ expectancies }, h) =>
      byAge.map((at, a) => at(expectancies[a], horizons[h])),
    );
    return { path, uncertainty: { intervals } };
  },
};
