import { groupBy, lastOf } from '../../basics/collections.ts';
import { attempt } from '../../basics/errors.ts';
import { midYear, peopleId, type SeriesKey } from '../../basics/keys.ts';
import { msg } from '../../basics/message.ts';
import { note, Notices, warning } from '../../basics/notices.ts';
import type { History, YearRecord } from '../../forecast/history.ts';
import type { Histories, Point } from '../../forecast/points.ts';
import { flaggedBreaks, markBreaks, type People } from '../breaks/breaks.ts';
import type { Irregularities } from '../breaks/in-health.ts';
import type { SeriesContext } from '../context.ts';
import { mortalitySource, type MortalityObservation } from '../mortality.ts';
import type { HealthOptions } from '../options.ts';
import { candidateKeys } from '../periods.ts';
import { healthyIndicators } from '../states.ts';
import { observedLife, observedPoints, type IntervalOptions, type Observed } from './observed.ts';

export type HistoryOptions = HealthOptions & IntervalOptions & { applyProposedBreaks: boolean };

export interface SeriesHistories extends Histories {
  /** In the whole series up to `upTo`, whatever is selected. */
  irregularities(people: People, upTo?: number): Irregularities;
}

/** One period of a series: as the models read it, and as the result shows it. */
export interface Entry extends SeriesKey {
  record: Omit<YearRecord, 'year'>;
  observed: Observed;
}

interface Loaded extends Pick<SeriesHistories, 'states' | 'indicators' | 'irregularities'> {
  entries: Entry[];
}

const PERIOD_AT_MIDDLE = note(
  'period-at-middle',
  msg('A period of several years stands at its middle year.'),
);
const PERIOD_LEFT_OUT = note(
  'period-left-out',
  msg('A period of several years is left out, since single years are given.'),
);
const PERIODS_OVERLAP = warning(
  'periods-overlap',
  'intervals',
  msg('The periods overlap, which makes the series look smoother than it is. The intervals are too narrow.'),
);

function yearOf({ period }: SeriesKey): number {
  return Math.floor(midYear(period));
}

/** One entry a year, oldest first. Where single years are given beside longer periods, they alone are used. */
function timeline(all: Entry[], notices: Notices): Entry[] {
  const { population, sex } = all[0];
  const single = all.filter(({ period }) => period.first === period.last);
  const used = single.length > 0 ? single : all;
  for (const entry of all) {
    if (single.length === 0) notices.add(PERIOD_AT_MIDDLE, { population, sex });
    else if (!used.includes(entry)) notices.add(PERIOD_LEFT_OUT, entry);
  }
  if (used.some(({ period }, t) => t > 0 && period.first <= used[t - 1].period.last))
    notices.add(PERIODS_OVERLAP, { population, sex });
  return [...groupBy(used, yearOf).values()]
    .map((alike) => lastOf(alike))
    .sort((a, b) => yearOf(a) - yearOf(b));
}

export function lifeEntry(life: MortalityObservation): Entry {
  const { population, sex, period, table, exposure, deaths, doubtful } = life;
  const record = { table, exposure, deaths, doubtful, shares: table.ages.map(() => [1]) };
  return { population, sex, period, record, observed: observedLife(life) };
}

/** No model reads further back than this many years before the first health data. */
const EARLIER_YEARS = 30;

/** Gives the selected periods of a series whose mortality alone is known. One that yields no life table stays a gap. */
function furtherMortality(context: SeriesContext<HistoryOptions>): (entries: Entry[]) => Entry[] {
  const { data, options, select, notices } = context;
  const source = data.mortality && mortalitySource(context);
  const selected = attempt(() => source?.select(select) ?? []);
  if (!source || !selected.ok) return () => [];
  const known = groupBy(candidateKeys(selected.value, options.poolYears), peopleId);
  return (entries) => {
    const [years, last] = [entries.map(yearOf), lastOf(entries)];
    const { table, transitions } = last.record;
    if (transitions && !transitions.lifeTable) return [];
    const isWanted = ({ period }: SeriesKey): boolean =>
      period.last - period.first === last.period.last - last.period.first &&
      period.first >= years[0] - EARLIER_YEARS &&
      period.last <= (select.years?.to ?? Infinity);
    const keys = (known.get(peopleId(last)) ?? []).filter(
      (key) => isWanted(key) && !years.includes(yearOf(key)) && source.partsOf(key).length > 0,
    );
    const lives = keys.flatMap((key) => {
      // Only the later years are shown, so only their remarks are made.
      const to = yearOf(key) > yearOf(last) ? notices : new Notices();
      const life = attempt(() => source.lifeTable(key, { ...options, fromAge: table.ages[0].start }, to));
      return life.ok ? [life.value] : [];
    });
    const later = lives.filter((life) => yearOf(life) > yearOf(last));
    const breaks = flaggedBreaks(data.mortality, last, 'mortality');
    const marked = markBreaks([last, ...later], breaks, notices).slice(1);
    return lives.map((life) => lifeEntry({ ...life, breaks: marked[later.indexOf(life)]?.breaks ?? [] }));
  };
}

/** A model may use mortality that no health data match, so a series that it forecasts has none left out. */
function loadQuietly<Options>(
  context: SeriesContext<Options>,
  load: (context: SeriesContext<Options>) => Loaded,
): Loaded {
  const own = new Notices();
  const loaded = load({ ...context, notices: own });
  const used = new Set(loaded.entries.map(peopleId));
  own.withdraw('unmatched-mortality', (cell) => used.has(peopleId(cell)));
  context.notices.addAll(own.list());
  return loaded;
}

export function historiesOf<Options extends HistoryOptions>(
  context: SeriesContext<Options>,
  load: (context: SeriesContext<Options>) => Loaded,
): SeriesHistories {
  const { options, select, notices } = context;
  const { states, indicators, irregularities, entries } = loadQuietly(context, load);
  const furtherOf = furtherMortality(context);
  const dated = (entry: Entry): YearRecord => ({
    ...entry.record,
    year: yearOf(entry),
    until: entry.period.last,
  });
  const series = new Map(
    [...groupBy(entries, peopleId)].map(([id, all]) => {
      const own = timeline(all, notices);
      const further = furtherOf(own);
      const records = own.map(dated);
      const mortality = [...records, ...further.map(dated)].sort((a, b) => a.year - b.year);
      const { population, sex } = own[0];
      const history: History = { population, sex, states, records, mortality, breaks: [] };
      const later = further.filter((entry) => yearOf(entry) > lastOf(records).year);
      return [id, { history, own, later, points: new Map<string, Point[]>() }];
    }),
  );
  let unselected: SeriesHistories | null | undefined;

  return {
    states,
    indicators,
    irregularities,
    leading: healthyIndicators(indicators, states)[0],
    histories: [...series.values()].map(({ history }) => history),
    // The other sex comes from the data, so that selecting one sex changes no figure.
    otherSexOf({ population, sex: own }) {
      if (own === 'total') return undefined;
      const sex = own === 'female' ? 'male' : 'female';
      if (select.sexes?.includes(sex) ?? true) return series.get(peopleId({ population, sex }))?.history;
      if (unselected === undefined) {
        const other = attempt(() =>
          historiesOf({ ...context, select: { ...select, sexes: [sex] }, notices: new Notices() }, load),
        );
        unselected = other.ok && other.value.states.join() === states.join() ? other.value : null;
      }
      return unselected?.histories.find((history) => history.population === population);
    },
    splicesOf(history, origin) {
      // Only found breaks depend on the years in view, and the search is dear.
      const spliced = options.applyProposedBreaks
        ? irregularities(history, origin).breaks
        : irregularities(history).breaks.filter(({ cause, year }) => cause === 'marked' && year <= origin);
      const yearsOf = (of: string): number[] =>
        spliced.filter((found) => found.of === of).map(({ year }) => year);
      return { breaks: yearsOf('health'), mortalityBreaks: yearsOf('mortality') };
    },
    observed(history, ages) {
      const found = series.get(peopleId(history));
      if (!found) throw new Error('A history was asked about that is not among the selected.');
      const pointsOf = (own: Entry[], shown: typeof indicators): Point[] =>
        own.flatMap((entry) => observedPoints(yearOf(entry), entry.observed, shown, ages, options));
      const points = found.points.get(ages.join()) ?? [
        ...pointsOf(found.own, indicators),
        ...pointsOf(found.later, indicators.slice(0, 1)),
      ];
      found.points.set(ages.join(), points);
      return points;
    },
  };
}
