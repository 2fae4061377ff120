import { lastOf } from '../basics/collections.ts';
import { rowsAt, type Dataset } from '../dataset/dataset.ts';
import type { Row } from '../dataset/kinds.ts';
import { seriesOf, type Series } from '../dataset/series.ts';
import { combine, commonGroups, type AgeValues } from '../demography/age-values.ts';
import { byAge, checkContiguous, parseAgeLabel, sameAges } from '../basics/ages.ts';
import { buildLifeTable, type BuiltLifeTable } from '../demography/building/build.ts';
import { MORTALITY_MEASURES, wantedStarts, type MortalitySchedule } from '../demography/building/schedule.ts';
import { cohortShiftedMean, meanOfStocks } from '../demography/exposure.ts';
import { singleYear, type SeriesKey } from '../basics/keys.ts';
import { InputError } from '../basics/errors.ts';
import { mean } from '../numerics/summary.ts';
import type { Notices, Notify } from '../basics/notices.ts';
import { forEachSeries } from '../basics/batch.ts';
import type { InputNeed, RunContext } from '../analyses/definition.ts';
import { selectSeries, type Selection } from './selection.ts';
import type { lifeTableOptions, OptionsOf } from './options.ts';
import { flagsOf } from './flags.ts';
import { candidateKeys, SeriesIndex } from './periods.ts';

export const MORTALITY_NEED: InputNeed = {
  label: 'Mortality',
  help: 'Deaths with exposure or population, death rates, or a published life table.',
  roles: ['mortality'],
};

export type MortalityOptions = Partial<OptionsOf<typeof lifeTableOptions>> & { toAge?: number };

export interface MortalityObservation extends SeriesKey, BuiltLifeTable {
  /** The publishers' flags on the cells used. */
  flags: string[];
}

type Measure = (typeof MORTALITY_MEASURES)[number] | 'stockStart' | 'stockEnd';

function measureOf(rows: readonly Row<'mortality'>[], measure: Measure): AgeValues | undefined {
  const cells = rows
    .filter((row) => !Number.isNaN(row[measure]))
    .map((row) => ({ group: parseAgeLabel(row.age), value: row[measure] }))
    .sort((a, b) => byAge(a.group, b.group));
  if (cells.length === 0) return undefined;
  return { ages: cells.map((cell) => cell.group), values: cells.map((cell) => cell.value) };
}

/** Sums hide holes, so each count is checked before it is added to another. */
function contiguous(counts: AgeValues[], what: string): AgeValues[] {
  for (const { ages } of counts) checkContiguous(ages, what);
  return counts;
}

function pooled(schedules: MortalitySchedule[], notify: Notify): MortalitySchedule {
  const all = (measure: keyof MortalitySchedule): AgeValues[] | undefined => {
    const given = schedules.map((schedule) => schedule[measure]);
    return given.every((values) => values !== undefined) ? given : undefined;
  };
  const [deaths, exposure, rates] = [all('deaths'), all('exposure'), all('mx')];
  if (deaths && exposure) {
    notify('info', 'Deaths and exposure are summed over the years of each period.');
    return {
      deaths: combine(contiguous(deaths, 'deaths')),
      exposure: combine(contiguous(exposure, 'exposures')),
    };
  }
  if (rates?.every(({ ages }) => sameAges(ages, rates[0].ages))) {
    notify(
      'warning',
      "Without deaths and exposure, a period's death rates are the plain mean of its years' rates.",
    );
    const { ages } = rates[0];
    return { mx: { ages, values: ages.map((_, i) => mean(rates.map(({ values }) => values[i]))) } };
  }
  throw new InputError(
    'Pooling years needs deaths and exposure, or death rates by the same ages, in each year. Add them, or do not pool.',
  );
}

/** Builds life tables on demand from one mortality dataset. */
export class MortalitySource {
  /** The series that hold more than population counts. */
  readonly series: Series[];
  private readonly everything: SeriesIndex<Series>;
  private readonly usable: SeriesIndex<Series>;
  private readonly dataset: Dataset<'mortality'>;

  constructor(dataset: Dataset<'mortality'>) {
    const all = seriesOf(dataset);
    const dying = ['deaths', 'mx', 'qx', 'lx'].flatMap((name) => {
      const column = dataset.columns[name];
      return column?.type === 'number' ? [column.values] : [];
    });
    this.dataset = dataset;
    this.series = all.filter(({ rows }) =>
      dying.some((values) => rows.some((row) => !Number.isNaN(values[row]))),
    );
    this.everything = new SeriesIndex(all);
    this.usable = new SeriesIndex(this.series);
    if (this.series.length === 0) {
      throw new InputError(
        'The mortality data hold no deaths, rates, probabilities or survivors. Import the deaths together with the exposure or population.',
      );
    }
  }

  select(selection: Selection): Series[] {
    return selectSeries(this.series, selection, 'mortality data');
  }

  partsOf(key: SeriesKey): Series[] {
    return this.usable.partsOf(key);
  }

  /** The first ages of the groups, youngest first. */
  startsOf(key: SeriesKey, abridged?: boolean): number[] {
    const { deaths, exposure, lx, mx, qx } = this.scheduleOf(this.partsOf(key)[0], {}, () => undefined);
    const measures = deaths && exposure ? [deaths, exposure] : [lx ?? mx ?? qx ?? deaths];
    const shared = commonGroups(measures.map((measure) => measure?.ages ?? []));
    return wantedStarts(shared, Infinity, abridged);
  }

  lifeTable(key: SeriesKey, options: MortalityOptions, notices: Notices): MortalityObservation {
    const { population, sex, period } = key;
    const notify = notices.at(key);
    const parts = this.partsOf(key);
    const schedules = parts.map((part) => this.scheduleOf(part, options, notify));
    const built = buildLifeTable(
      parts.length === 1 ? schedules[0] : pooled(schedules, notify),
      { ...options, sex },
      notify,
    );
    const used = { start: built.table.ages[0].start, end: lastOf(built.table.ages).end };
    return { population, sex, period, ...built, flags: flagsOf(this.dataset, parts, used) };
  }

  private stock(series: SeriesKey, year: number, measure: Measure): AgeValues | undefined {
    const found = this.everything.get({ ...series, period: singleYear(year) });
    return found && measureOf(rowsAt(this.dataset, found.rows), measure);
  }

  private scheduleOf(series: Series, options: MortalityOptions, notify: Notify): MortalitySchedule {
    const rows = rowsAt(this.dataset, series.rows);
    const schedule: MortalitySchedule = {};
    for (const measure of MORTALITY_MEASURES) {
      const values = measure in this.dataset.columns ? measureOf(rows, measure) : undefined;
      if (values) schedule[measure] = values;
    }
    const { first: year, last } = series.period;
    if (!schedule.deaths || schedule.exposure || year !== last) return schedule;

    const opening = measureOf(rows, 'stockStart') ?? this.stock(series, year - 1, 'stockEnd');
    const closing = measureOf(rows, 'stockEnd') ?? this.stock(series, year + 1, 'stockStart');
    if (!opening || !closing) return schedule;
    contiguous([opening, closing], 'population counts');
    const shifted = options.exposureFrom === 'cohort-shifted';
    notify(
      'info',
      `Exposure is the mean of the population at the start and the end of the year${shifted ? ', the former aged by one year' : ''}.`,
    );
    return { ...schedule, exposure: (shifted ? cohortShiftedMean : meanOfStocks)(opening, closing) };
  }
}

export function mortalitySource({ data }: Pick<RunContext, 'data'>): MortalitySource {
  if (!data.mortality) throw new InputError('data: this needs mortality. Add "mortality".');
  return new MortalitySource(data.mortality);
}

/** A life table for each selected population, sex and period. */
export function loadLifeTables(context: RunContext<MortalityOptions>): MortalityObservation[] {
  const { options, notices } = context;
  const source = mortalitySource(context);
  const selected = source.select(context.select);
  const index = new SeriesIndex(selected);
  const keys = candidateKeys(selected, options.poolYears).filter((key) => index.partsOf(key).length > 0);
  if (keys.length === 0) {
    throw new InputError(
      `The selection has no ${options.poolYears} years in a row to pool. Select more years or lower poolYears.`,
    );
  }
  return forEachSeries(keys, notices, (key) => source.lifeTable(key, options, notices));
}
