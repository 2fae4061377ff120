import { groupBy, lastOf } from '../../basics/collections.ts';
import {
  allOf,
  figure,
  msg,
  optionRef,
  paragraph,
  people,
  type Value,
  type Words,
} from '../../basics/message.ts';
import { warning, type Notices } from '../../basics/notices.ts';
import type { PairedSeries } from './model.ts';
import { placeOf, type Measure, type Published } from './published.ts';
import { RECORD, type Records } from './records.ts';
import type { Forecasts, NamedPoint } from './run.ts';

const MOST_NAMED = 4;

/** The series are random walks, which nothing keeps within what can be. */
type Impossible = 'negative' | 'above-life' | 'above-record';

/** What is impossible about a point, and the figure that shows it. */
interface Fault {
  point: NamedPoint;
  kind: Impossible;
  value: number;
}

export interface MarkedPoint extends NamedPoint {
  /** Of an observed value, those since the one before. */
  breaks: number[];
  doubtful: boolean;
  impossible?: Impossible;
}

const IMPOSSIBLE: Record<Impossible, (examples: Value) => Words> = {
  negative: (examples) =>
    msg(
      'An interval reaches below zero, and a negative number of years is impossible. It falls to {examples}.',
      { examples },
    ),
  'above-life': (examples) =>
    msg('An interval lets healthy years exceed total years, which is impossible. It reaches {examples}.', {
      examples,
    }),
  'above-record': (examples) =>
    msg('A forecast passes the record, which no country can do. It reaches {examples}.', { examples }),
};

function impossibility({ points, fits }: Forecasts): (point: NamedPoint) => Omit<Fault, 'point'> | undefined {
  const ceilings = new Map(
    points
      .filter(({ indicator }) => indicator === 'bple')
      .map(({ sex, year, estimate, upper }) => [`${sex} ${year}`, upper || estimate]),
  );
  const passes = new Map(fits.map(({ population, passesRecord }) => [population, passesRecord]));
  return ({ population, sex, year, indicator, kind, estimate, lower, upper }) => {
    if (lower < 0) return { kind: indicator === 'gap' ? 'above-life' : 'negative', value: lower };
    if (indicator !== 'hale' || kind === 'observed') return undefined;
    if (year >= (passes.get(population)?.[sex === 'female' ? 0 : 1] ?? Infinity))
      return { kind: 'above-record', value: estimate };
    return upper > (ceilings.get(`${sex} ${year}`) ?? Infinity)
      ? { kind: 'above-life', value: upper }
      : undefined;
  };
}

function example({ indicator, year, ...point }: NamedPoint, value: number): Words {
  const values = { value: figure(value, Math.abs(value) < 0.1 ? 3 : 1), year, sex: point.sex, indicator };
  return indicator === 'hale'
    ? msg('{value} years for {people} in {year}', { ...values, people: people(point) })
    : msg(
        '{indicator, select, gap {{value} years for the gap between the records of {sex, select, female {women} other {men}} in {year}} other {{value} years for the record of {sex, select, female {women} other {men}} in {year}}}',
        values,
      );
}

function noteImpossible(found: Fault[], lastKnown: number, notices: Notices): void {
  for (const own of groupBy(found, ({ kind, point }) => `${kind} ${point.kind}`).values()) {
    const [{ kind, point: first }] = own;
    const series = groupBy(own, ({ point }) => `${point.indicator} ${point.sex} ${point.population}`);
    const worst = [...series.values()]
      .map((years) => years.reduce((a, b) => (Math.abs(b.value) > Math.abs(a.value) ? b : a)))
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
    const message = IMPOSSIBLE[kind](
      allOf(
        worst.map(({ point, value }) => example(point, value)),
        MOST_NAMED,
      ),
    );
    const year = own.reduce((least, { point }) => Math.min(least, point.year), Infinity) - 1;
    const shorter = {
      advice: msg('Set {toYear} to {year} or earlier.', { toYear: optionRef('toYear'), year }),
      options: { toYear: year, densityYear: null },
    };
    const remark =
      first.kind === 'forecast'
        ? warning(`impossible-${kind}`, 'whole', message, year > lastKnown ? shorter : undefined)
        : warning(
            `impossible-${kind}`,
            'intervals',
            paragraph(message, msg('These years are imputed, and no forecast rests on them.')),
          );
    for (const { point } of own) notices.add(remark, placeOf(point));
  }
}

const BREAK_IN_FIT = warning(
  'break-in-fit',
  'whole',
  msg(
    'The model takes the step at a break in series for real change, and carries it into the trend and the intervals. The forecasts that rest on it are marked unreliable.',
  ),
  { advice: msg('Select the years from the last break on, or leave out the country that has it.') },
);

/**
 * Marks the observed values that follow a break or are in doubt, the estimates whose fit rests on such a value,
 * and those that cannot be. Warns of each.
 */
export function markPoints(
  forecasts: Forecasts,
  records: Records,
  hale: Published[],
  notices: Notices,
): MarkedPoint[] {
  const { fits, points } = forecasts;
  const { life, healthy } = fits[0].model;
  const within = (rows: Published[], { years }: PairedSeries): Published[] =>
    rows
      .filter(({ sex, year }) => sex !== 'total' && year >= years[0] && year <= lastOf(years))
      .map((row) => (row.year === years[0] ? { ...row, breaks: [] } : row));
  const holders = (measure: Measure): Published[] =>
    records[measure].map(({ ranked, breaks }) => ({ ...ranked[0], population: RECORD, breaks }));
  const [bple, bphale] = [within(holders('le'), life), within(holders('hale'), healthy)];
  const byCountry = groupBy(hale, ({ population }) => population);
  const countries = new Map(
    fits.map(({ population, model }) => [
      population,
      within(byCountry.get(population) ?? [], model.country ?? healthy),
    ]),
  );
  const used = [...bple, ...bphale, ...[...countries.values()].flat()];
  for (const row of used) for (const year of row.breaks) notices.add(BREAK_IN_FIT, placeOf({ ...row, year }));

  const isFlawed = ({ breaks, doubtful }: Published): boolean => doubtful || breaks.length > 0;
  const [gap, faultOf] = [[...bple, ...bphale], impossibility(forecasts)];
  const flawedRecords = { bple: bple.some(isFlawed), both: gap.some(isFlawed) };
  const faults: Fault[] = [];
  const marked = points.map((point): MarkedPoint => {
    const { indicator, population, sex, year } = point;
    const rows = indicator === 'hale' ? (countries.get(population) ?? []) : { bple, bphale, gap }[indicator];
    const own = rows.filter((row) => row.year === year && row.sex === sex);
    const fault = faultOf(point);
    if (fault) faults.push({ point, ...fault });
    const doubtful =
      point.kind === 'observed'
        ? own.some((row) => row.doubtful)
        : fault !== undefined || rows.some(isFlawed) || flawedRecords[indicator === 'bple' ? 'bple' : 'both'];
    return { ...point, breaks: own.flatMap(({ breaks }) => breaks), doubtful, impossible: fault?.kind };
  });
  noteImpossible(faults, lastOf(life.years), notices);
  return marked;
}
