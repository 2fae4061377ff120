import { z } from 'zod';
import { groupBy } from '../../basics/collections.ts';
import { InputError } from '../../basics/errors.ts';
import { describePeople, periodCell } from '../../basics/keys.ts';
import type { Notify } from '../../basics/notices.ts';
import { option } from '../../basics/option.ts';
import { quoted } from '../../basics/text.ts';
import type { Row } from '../../dataset/kinds.ts';
import { seriesOf } from '../../dataset/series.ts';
import type { LifeTable } from '../../demography/life-table.ts';
import {
  describeMoments,
  lifetimeMoments,
  NO_REWARD,
  powers,
  type Moments,
} from '../../demography/rewards.ts';
import type { Chart } from '../../report/chart.ts';
import { MORTALITY_NEED, type MortalityObservation } from '../../series/mortality.ts';
import { lifeTableOptions } from '../../series/options.ts';
import { defineAnalysis } from '../definition.ts';
import { lifeTableMethod } from '../life-table/method.ts';
import { focusOn, newestFirst } from '../presenting.ts';
import { alongTable, checked, rowsOfPeriod, scheduleOf, withLifeTables, type Schedule } from './by-age.ts';
import {
  CASWELL_ZARULLI,
  CHAIN_METHOD,
  momentCharts,
  momentFigures,
  momentTables,
  noteMeaningOfSpread,
  singleYears,
  type Lifetime,
} from './spreads.ts';
import { remainingLife, standardTables } from './standard.ts';

const BURDEN = 'burden data';

const LABELS = { daly: 'DALYs', yll: 'Years lost to death', yld: 'Years lost to disability' };

function times([first, second, third]: Moments, [a, b, c]: Moments): Moments {
  return [first * a, second * b, third * c];
}

/** Every raw moment of an event that either happens or not is its probability. */
function chance(probability: number): Moments {
  return [probability, probability, probability];
}

function causeLifetimes(
  life: MortalityObservation,
  standard: LifeTable,
  { groups, values: rows }: Schedule<Row<'burden'>>,
  notify: Notify,
): Lifetime[] {
  const { population, sex, period, table } = life;
  const years = singleYears(table, notify);
  const along = (moments: (row: Row<'burden'>) => Moments): Moments[] => {
    const byGroup = alongTable(table, { groups, values: rows.map(moments) }, BURDEN, notify);
    return years.map(({ group }) => byGroup[group]);
  };
  const disability = along((row) =>
    times(powers(checked(row, 'weight', 0, 1)), chance(checked(row, 'prevalence', 0, 1))),
  );
  const lifeLeft = remainingLife(standard);
  const death = along((row) => chance(checked(row, 'deathShare', 0, 1))).map((share, i) =>
    times(share, lifeLeft(years[i].age)),
  );
  const nothing = years.map(() => NO_REWARD);
  const rewards = { daly: [disability, death], yll: [nothing, death], yld: [disability, nothing] };
  return (['daly', 'yll', 'yld'] as const).map((name) => ({
    population,
    sex,
    period,
    indicator: { name, label: LABELS[name] },
    cause: rows[0].cause,
    years,
    spreads: lifetimeMoments(years, rewards[name][0], rewards[name][1]).map(describeMoments),
  }));
}

const BY_CAUSE: Chart = {
  id: 'causes',
  title: 'Expected years lost, by cause',
  table: 'summary',
  mark: 'bar',
  horizontal: true,
  stacked: true,
  x: { column: 'cause', label: 'Cause', scale: 'category' },
  y: { column: 'mean', label: 'Years per person' },
  where: { indicator: ['yll', 'yld'] },
  pick: ['population', 'sex', 'year', 'age'],
  series: ['indicator'],
};

export const daly = defineAnalysis({
  id: 'daly',
  methodVersion: 1,
  title: 'Years lost to a cause (DALYs)',
  question: 'How many years does each cause take?',
  summary:
    'The years that a person can expect to lose to death and to disability from each cause, and how much that varies between people.',
  group: 'explain',
  inputs: [
    MORTALITY_NEED,
    {
      label: 'Burden by cause',
      help: 'By age and cause: its share of deaths, its prevalence and its disability weight.',
      roles: ['burden'],
    },
    {
      label: 'Standard life table',
      help: "The mortality against which years lost to death are counted. Left out, it is the population's own.",
      roles: ['standard'],
      optional: true,
    },
  ],
  options: z.strictObject({
    ...lifeTableOptions,
    standardPopulation: option(z.string().optional(), {
      label: 'Population of the standard',
      help: 'Needed only when the standard holds several populations.',
      withData: ['standard'],
    }),
  }),
  run(context) {
    const {
      data: { burden, standard },
      options,
      notices,
    } = context;
    if (!burden) throw new InputError('data: daly needs burden by cause. Add "burden".');
    const standardFor = standard
      ? standardTables(standard, options, notices)
      : (life: MortalityObservation) => life.table;
    if (!standard)
      notices.add(
        'info',
        "No standard is given, so years lost are counted against the population's own life table.",
      );
    const lifetimes = withLifeTables(context, {
      name: BURDEN,
      series: seriesOf(burden),
      read(parts) {
        const byCause = groupBy(rowsOfPeriod(burden, parts, BURDEN), (row) => row.cause);
        const content = [...byCause].map(([cause, rows]) =>
          scheduleOf(rows, `${BURDEN} for ${quoted(cause)}`),
        );
        return { content, firstAge: Math.max(...content.map(({ groups }) => groups[0].start)) };
      },
      combine(life, causes, notify) {
        const table = standardFor(life);
        return causes.flatMap((cause) => causeLifetimes(life, table, cause, notify));
      },
    }).flat();
    noteMeaningOfSpread(notices);

    const totals = newestFirst(
      lifetimes
        .filter((one) => one.indicator.name === 'daly')
        .sort((a, b) => b.spreads[0].mean - a.spreads[0].mean),
    );
    const [lead] = totals;
    const [all, death, disability] = lifetimes.slice(lifetimes.indexOf(lead)).map((one) => one.spreads[0]);
    const { age } = lead.years[0];
    return {
      title: 'Years lost to death and disability',
      headline: `In ${periodCell(lead.period)}, ${describePeople(lead)} ${age === 0 ? 'at birth' : `aged ${age}`} could expect to lose ${all.mean.toFixed(2)} years to ${quoted(lead.cause ?? '')}, ${death.mean.toFixed(2)} by death and ${disability.mean.toFixed(2)} by disability, with a standard deviation between people of ${all.sd.toFixed(2)}.`,
      figures: momentFigures(totals),
      focus: { ...focusOn(lead, age), cause: lead.cause ?? null, indicator: 'daly' },
      labels: { indicator: LABELS },
      charts: [
        BY_CAUSE,
        ...momentCharts(lifetimes, Object.keys(LABELS), {
          id: 'lost',
          text: 'the years still to be lost',
          unit: 'Years',
        }),
      ],
      tables: momentTables(lifetimes),
      methods: [
        lifeTableMethod(options),
        CHAIN_METHOD,
        "A year survived with the condition loses its disability weight; the year of death loses none. A death from the cause loses the standard's remaining life at that age, with its own spread. Each cause is computed alone, without discounting or age weights, so the causes' spreads do not add up.",
      ],
      references: [CASWELL_ZARULLI],
    };
  },
});
