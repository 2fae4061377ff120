import { groupBy, lastOf } from '../basics/collections.ts';
import { attempt, InputError } from '../basics/errors.ts';
import { midYear, parsePeriod, peopleId, singleYear, type SeriesKey } from '../basics/keys.ts';
import { msg, optionRef, runs } from '../basics/message.ts';
import { failure, note, Notices, warning } from '../basics/notices.ts';
import { labelsOf, type Dataset } from '../dataset/dataset.ts';
import { lifeTablesOf, SOUND_YEARS } from '../forecast/care/life-tables.ts';
import type { Prospects } from '../forecast/care/outlook.ts';
import { peopleByGroup } from '../forecast/care/people.ts';
import { sharesThrough, type History, type MortalityYear } from '../forecast/history.ts';
import type { ForecastSettings, Notify } from '../forecast/model.ts';
import { fittingHistory, notifyAbout, type Exclusions } from '../forecast/running/prepare.ts';
import { sum } from '../numerics/summary.ts';
import { breakRemark } from './breaks/breaks.ts';
import type { SeriesContext } from './context.ts';
import { mortalitySource } from './mortality.ts';
import type { Observation, PreparedSeries } from './observations.ts';
import type { HealthOptions } from './options.ts';
import { projectedYears, type ProjectedYear } from './projection.ts';

type Context = SeriesContext<
  HealthOptions & ForecastSettings & Exclusions & { toYear?: number; applyProposedBreaks?: boolean }
>;

const SIZE_TOLERANCE = 0.1;
const NOTHING_EXCLUDED: Exclusions = { excludeYears: [], excludeFrom: 'both' };

/** The last selected period with health data, for each population and sex. */
export function baseKeys({ keys }: PreparedSeries): SeriesKey[] {
  return [...groupBy(keys, peopleId).values()].map((own) => lastOf(own));
}

function projectionIn({ data }: Context): Dataset<'mortality'> {
  if (!data.projection) throw new InputError('data: this needs a population projection. Add "projection".');
  return data.projection;
}

export function lastProjectedYear(context: Context): number {
  const years = labelsOf(projectionIn(context), 'year').map((label) => parsePeriod(label).last);
  return Math.min(context.options.toYear ?? Infinity, Math.max(...years));
}

function checkYears(years: number[], base: number, toYear = Infinity): void {
  if (years.length === 0)
    throw new InputError(msg('The projection has no such population and sex. Add them, or select others.'));
  if (!years.includes(base))
    throw new InputError(
      msg(
        'The projection covers {years}, and lacks the base year {base}, the last with health data. Append the population of that year to it.',
        { years: runs(years), base },
      ),
    );
  if (years.some((year) => year > base && year <= toYear)) return;
  throw new InputError(
    lastOf(years) > base
      ? msg('No projected year lies between the base year {base} and {option}. Raise it.', {
          base,
          option: optionRef('toYear'),
        })
      : msg('The projection ends in the base year {base}. Choose data that reach further.', { base }),
  );
}

function peopleByYear(
  { options, notices }: Context,
  history: History,
  projected: Map<number, ProjectedYear>,
): Prospects['people'] {
  const [{ year: base, table }] = history.records;
  const { toYear = Infinity } = options;
  const notify = notifyAbout(history, notices);
  const span = { start: table.ages[0].start, end: lastOf(table.ages).end };
  const people = new Map<number, number[]>();
  for (const [year, peopleIn] of projected) {
    if (year < base || year > toYear) continue;
    const outcome = attempt(() => peopleByGroup(peopleIn(span), table));
    if (outcome.ok) people.set(year, outcome.value);
    else if (year === base) throw new InputError(outcome.message);
    else
      notify(failure('no-people', msg('No numbers of people. {reason}', { reason: outcome.message })), year);
  }
  const last = lastOf([...projected.keys()]);
  if (toYear > last && toYear < Infinity)
    notify(
      warning(
        'projection-ends',
        'missing',
        msg('The projection ends in {last}, and so do the results.', { last }),
      ),
    );
  return people;
}

/** A projection in thousands, or of another territory, would scale every figure. */
function checkSize(people: number[], { exposure, period }: Observation, notify: Notify): void {
  if (!exposure) return;
  const [projected, lived] = [sum(people), sum(exposure) / (period.last - period.first + 1)];
  if (Math.abs(projected / lived - 1) <= SIZE_TOLERANCE) return;
  const message = msg(
    'In the base year, the projection and the mortality data differ by over a tenth in the number of people.',
  );
  notify(
    warning('projection-size', 'whole', message, {
      advice: msg("Check the projection's unit and territory."),
    }),
  );
}

/** Lays the projection and all later mortality beside an observation of the base year. The selected years narrow neither. */
export function prospectsFor(
  context: Context,
  series: PreparedSeries,
): (observation: Observation) => Prospects {
  const { options, notices } = context;
  const projectionOf = projectedYears(projectionIn(context));
  const source = mortalitySource(context);
  const known = groupBy(
    source.series.filter(({ period }) => period.first === period.last),
    peopleId,
  );
  const selected = groupBy(series.keys, peopleId);
  // Mortality is used here in years without health data too.
  notices.withdraw('unmatched-mortality', (key) => selected.has(peopleId(key)));

  /** From the first selected year with health data, as in a forecast, but for enough years to show a trend. */
  function otherYears(observation: Observation, base: number, last: number): MortalityYear[] {
    const years = (known.get(peopleId(observation)) ?? [])
      .map(({ period }) => period.first)
      .filter((year) => year <= last);
    const first = Math.min(
      selected.get(peopleId(observation))?.[0].period.first ?? base,
      base - 1,
      years.at(-SOUND_YEARS) ?? -Infinity,
    );
    const settings = { ...options, fromAge: observation.table.ages[0].start };
    return years.flatMap((year) => {
      if (year < first || year === base) return [];
      const key = { population: observation.population, sex: observation.sex, period: singleYear(year) };
      const life = attempt(() => source.lifeTable(key, settings, year > base ? notices : new Notices()));
      if (life.ok)
        return [{ year, table: life.value.table, exposure: life.value.exposure, deaths: life.value.deaths }];
      if (year > base)
        notices.add(
          warning(
            'life-table-unusable',
            'years',
            msg("This year's mortality is not used. {reason}", { reason: life.message }),
          ),
          key,
        );
      return [];
    });
  }

  return (observation) => {
    const { population, sex, period, table, exposure, deaths, mixes, prevalence } = observation;
    const notify = notifyAbout(observation, notices);
    const year = Math.floor(midYear(period));
    const projected = projectionOf(observation);
    checkYears([...projected.keys()], year, options.toYear);
    if (period.first !== period.last)
      notices.add(
        note('period-at-middle', msg('A period of several years stands at its middle year.')),
        observation,
      );
    const record = { year, table, exposure, deaths, shares: sharesThrough(mixes, prevalence.shares) };
    const last = Math.min(options.toYear ?? Infinity, lastOf([...projected.keys()]));
    const mortality = [record, ...otherYears(observation, year, last)].sort((a, b) => a.year - b.year);
    const given = { population, sex, states: series.states, records: [record], mortality, breaks: [] };
    const history = fittingHistory(given, Infinity, NOTHING_EXCLUDED, true, notify);
    const people = peopleByYear(context, history, projected);
    checkSize(people.get(year) ?? [], observation, notify);
    const years = [...people.keys()];
    const isForecast = years.some((own) => !mortality.some((life) => life.year === own));
    const breaks = series
      .irregularities(observation, last)
      .breaks.filter((own) => own.of === 'mortality' && own.year > (isForecast ? mortality[0].year : year));
    for (const own of breaks) notify(breakRemark(own), own.year);
    const mortalityBreaks = breaks
      .filter(({ cause }) => cause === 'marked' || options.applyProposedBreaks)
      .map((own) => own.year);
    return {
      base: history.records[0],
      before: history.mortality.find((life) => life.year === year - 1)?.table,
      people,
      tables: lifeTablesOf({ ...history, mortalityBreaks }, years, options, notify),
    };
  };
}
