import { groupBy, unique } from '../basics/collections.ts';
import { InputError } from '../basics/errors.ts';
import { msg, quote } from '../basics/message.ts';
import { note, warning, type Notify } from '../basics/notices.ts';
import { rowsAt, type Dataset } from '../dataset/dataset.ts';
import type { Row } from '../dataset/kinds.ts';
import { seriesOf, type Series } from '../dataset/series.ts';
import { byChance, powers, yearsLost, type Moments } from '../demography/rewards.ts';
import { sum } from '../numerics/summary.ts';
import { alongTable, checked, isDoubtful, scheduleOf, withLifeTables, type Schedule } from './by-age.ts';
import type { SeriesContext } from './context.ts';
import { described, ON_HEALTH, singleYears, type Lifetime } from './lifetimes.ts';
import type { MortalityOptions } from './options.ts';
import { standardTables } from './standard.ts';

const BURDEN = msg('burden data');
/** Rounded shares of deaths may pass 1 by this much. */
const ROUNDING = 0.02;
const NO_CASES = note(
  'no-cases',
  msg('At ages where nobody has a condition, its missing share of deaths is taken as zero.'),
);
const SHARES_ABOVE_ONE = warning(
  'causes-overlap',
  'years',
  msg(
    "The causes' shares of deaths sum to more than 1 at some age, so some causes overlap. Their years lost cannot be added up.",
  ),
);

function causeSchedules(
  dataset: Dataset<'burden'>,
  parts: Series[],
  notify: Notify,
): { cause: string; disability: Schedule[]; death: Schedule[] }[] {
  const years = parts.map(({ rows }) => groupBy(rowsAt(dataset, rows), (row) => row.cause));
  return unique(years.flatMap((year) => [...year.keys()])).map((cause) => {
    const name = msg('burden data for {cause}', { cause: quote(cause) });
    const schedules = (momentsOf: (row: Row<'burden'>) => Moments): Schedule[] =>
      years.map((year) => {
        const rows = year.get(cause);
        if (rows) return scheduleOf(rows, name, momentsOf);
        throw new InputError(
          msg('The {data} lack a year of the period. Add it, or do not pool.', { data: name }),
        );
      });
    return {
      cause,
      disability: schedules((row) =>
        row.prevalence === 0
          ? byChance(0)
          : byChance(checked(row, 'prevalence', 'share'), powers(checked(row, 'weight', 'share'))),
      ),
      death: schedules((row) => {
        if (row.prevalence !== 0 || !Number.isNaN(row.deathShare))
          return byChance(checked(row, 'deathShare', 'share'));
        notify(NO_CASES);
        return byChance(0);
      }),
    };
  });
}

/** The years lost to each cause, in all, by death and by disability, one series at a time. */
export function* prepareYearsLost(
  context: SeriesContext<MortalityOptions & { standardPopulation?: string }>,
  dataset: Dataset<'burden'>,
): Generator<Lifetime> {
  const standardFor = standardTables(context);
  const observations = withLifeTables(context, {
    name: BURDEN,
    dataset,
    series: seriesOf(dataset),
    read(parts, _key, notify) {
      const causes = causeSchedules(dataset, parts, notify);
      const starts = causes.flatMap(({ death }) => death.map(({ groups }) => groups[0].start));
      return { content: { parts, causes }, firstAge: Math.max(...starts) };
    },
    combine(life, { parts, causes }, notify) {
      const [standard, years] = [standardFor(life), singleYears(life.table, notify)];
      const along = (schedules: Schedule[]): Moments[] => alongTable(life.table, schedules, BURDEN, notify);
      const shares = causes.map(({ death }) => along(death).map(([share]) => share));
      if (shares[0].some((_, i) => sum(shares.map((own) => own[i])) > 1 + ROUNDING)) notify(SHARES_ABOVE_ONE);
      return {
        years,
        doubtful: isDoubtful(dataset, parts, life, notify) || life.doubtful || standard.doubtful,
        lost: causes.map(({ cause, disability }, c) => ({
          cause,
          totals: yearsLost(years, along(disability), shares[c], standard.table),
        })),
      };
    },
  });
  for (const own of observations)
    for (const { cause, totals } of own.lost)
      for (const [indicator, moments] of Object.entries(totals))
        yield { ...described(own, own.years, { indicator, weights: ON_HEALTH }, moments), cause };
}
