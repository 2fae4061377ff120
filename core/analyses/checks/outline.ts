import { byAge, parseAgeLabel, type AgeGroup } from '../../basics/ages.ts';
import { groupBy, unique } from '../../basics/collections.ts';
import { attempt } from '../../basics/errors.ts';
import { periodCell, peopleId, type Period, type SeriesKey, type Sex } from '../../basics/keys.ts';
import { labelsOf, type Dataset } from '../../dataset/dataset.ts';
import { populationName } from '../../dataset/populations.ts';
import { seriesOf, type Series } from '../../dataset/series.ts';
import { DEAD, naturalOrder } from '../../demography/states.ts';
import type { AnalysisData, Role } from '../../series/context.ts';
import { MortalitySource } from '../../series/mortality.ts';
import { SeriesIndex } from '../../series/periods.ts';
import type { Selection } from '../../series/selection.ts';
import { ALIVE, isPanel, surveyKeys } from '../../survey/records.ts';

/** What the selection holds of one dataset. */
export interface DataOutline {
  columns: string[];
  /** Those of the whole dataset. */
  knownPopulations: string[];
  populations: string[];
  sexes: Sex[];
  /** Each distinct list of periods that some population and sex has, oldest first. */
  timelines: Period[][];
  /** The first age of each age group, and the end of the last if it is closed. Of a survey, every age that occurs. */
  ages: number[];
  /** Whether the last age group is open. */
  isOpenEnded: boolean;
  /** From best to worst, before any merging. */
  states: string[];
  /** Whether it has moves between states: transitions, or a panel. */
  hasMoves: boolean;
  hasDeaths: boolean;
  /** Whether any share has a known sampling error. */
  hasPrecision: boolean;
}

/** All that a check knows of the data. It is small and plain, so that the window can check each key press. */
export type Outline = Partial<Record<Role, DataOutline>>;

/** The selected years narrow none of these, nor the selected populations a standard. */
const REFERENCES: Role[] = ['standard', 'projection', 'covariate'];
/** These serve only where the mortality data cover the same people and years. */
const PAIRED: Role[] = ['prevalence', 'survey', 'transitions', 'measure', 'burden'];

function allSeries(role: Role, dataset: Dataset): Series[] {
  if (dataset.kind === 'survey')
    return surveyKeys(dataset as Dataset<'survey'>).map((key) => ({ ...key, rows: [] }));
  if (!['population', 'sex', 'year'].every((name) => name in dataset.columns)) return [];
  if (role !== 'mortality') return seriesOf(dataset);
  const source = attempt(() => new MortalitySource(dataset as Dataset<'mortality'>));
  return source.ok ? source.value.series : [];
}

function selector(role: Role, { populations, sexes, years }: Selection): (key: SeriesKey) => boolean {
  const names = populations && new Set(populations.flatMap((name) => [name, populationName(name)]));
  const { from = -Infinity, to = Infinity } = REFERENCES.includes(role) ? {} : (years ?? {});
  return ({ population, sex, period }) =>
    role === 'standard' ||
    ((names?.has(population) ?? true) &&
      (sexes?.includes(sex) ?? true) &&
      period.first >= from &&
      period.last <= to);
}

function labelsIn(dataset: Dataset, name: string, series: readonly Series[]): string[] {
  const column = dataset.columns[name];
  if (column?.type !== 'text' || dataset.kind === 'survey') return labelsOf(dataset, name);
  const used = new Uint8Array(column.labels.length);
  for (const { rows } of series) for (const row of rows) used[column.codes[row]] = 1;
  return column.labels.filter((label, code) => used[code] === 1 && label !== '');
}

function agesIn(dataset: Dataset, series: readonly Series[]): Pick<DataOutline, 'ages' | 'isOpenEnded'> {
  const column = dataset.columns.age;
  if (column?.type === 'number') {
    const { values } = column;
    const seen: boolean[] = [];
    for (let row = 0; row < values.length; row++) if (values[row] >= 0) seen[Math.floor(values[row])] = true;
    return { ages: seen.flatMap((_, age) => age), isOpenEnded: false };
  }
  const groups: AgeGroup[] = labelsIn(dataset, 'age', series).map(parseAgeLabel).sort(byAge);
  const end = Math.max(...groups.map((group) => group.end));
  const ages = unique([...groups.map(({ start }) => start), end]).filter(Number.isFinite);
  return { ages, isOpenEnded: end === Infinity };
}

function hasPrecision(dataset: Dataset, series: readonly Series[]): boolean {
  return (
    dataset.kind !== 'prevalence' ||
    ['n', 'se', 'count'].some((name) => {
      const column = dataset.columns[name];
      return (
        column?.type === 'number' && series.some(({ rows }) => rows.some((row) => column.values[row] > 0))
      );
    })
  );
}

function timelinesOf(series: readonly SeriesKey[]): Period[][] {
  const all = [...groupBy(series, peopleId).values()].map((own) => own.map(({ period }) => period));
  return [...new Map(all.map((periods) => [periods.map(periodCell).join(), periods])).values()];
}

export function outlineOf(data: AnalysisData, select: Selection): Outline {
  const given = (Object.entries(data) as [Role, Dataset][]).map(([role, dataset]) => ({
    role,
    dataset,
    selected: allSeries(role, dataset).filter(selector(role, select)),
  }));
  const mortality = given.find(({ role }) => role === 'mortality');
  const lifeTables = mortality && new SeriesIndex(mortality.selected);
  const outlines = given.map(({ role, dataset, selected }): [Role, DataOutline] => {
    const hasMoves =
      dataset.kind === 'transitions' || (dataset.kind === 'survey' && isPanel(dataset as Dataset<'survey'>));
    const hasDeaths = ['to', 'state'].some((name) => labelsIn(dataset, name, selected).includes(DEAD));
    const isPaired = lifeTables && PAIRED.includes(role) && !hasDeaths && !dataset.columns.deathAge;
    const series = isPaired ? selected.filter((key) => lifeTables.partsOf(key).length > 0) : selected;
    const states = unique(['state', 'from', 'to'].flatMap((name) => labelsIn(dataset, name, series)));
    return [
      role,
      {
        columns: Object.keys(dataset.columns),
        knownPopulations: labelsOf(dataset, 'population'),
        populations: unique(series.map(({ population }) => population)),
        sexes: unique(series.map(({ sex }) => sex)),
        timelines: timelinesOf(series),
        ...agesIn(dataset, series),
        states: naturalOrder(
          states.filter((state) => state !== DEAD && (state !== ALIVE || role !== 'survey')),
        ),
        hasMoves,
        hasDeaths,
        hasPrecision: hasPrecision(dataset, series),
      },
    ];
  });
  return Object.fromEntries(outlines);
}
