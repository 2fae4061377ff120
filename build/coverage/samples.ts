// Synthetic data drawn from the known truth. Each replicate is one population of a dataset.
import { ageLabel, groupsFromStarts, type AgeGroup } from '../../core/basics/ages.ts';
import { range } from '../../core/basics/collections.ts';
import { datasetFromRows, type DataColumn, type Dataset } from '../../core/dataset/dataset.ts';
import type { Random } from '../../core/numerics/random.ts';
import { drawBinomial, drawGamma, drawMultinomial } from '../../core/numerics/sampling.ts';
import { sum } from '../../core/numerics/summary.ts';
import { cohort, OLDEST, shareIll, STATES, survivors, yearlyMoves, yearsLived, type World } from './world.ts';

export interface Sampling {
  populations: string[];
  /** The truth of each year. */
  worlds: [year: number, world: World][];
  people: number;
  respondents: number;
  random: Random;
}

const SEX = 'female';
const everyFifth = (last: number): number[] => range(1, last / 5).map((i) => 5 * i);
export const FIVE_YEAR_AGES = groupsFromStarts([0, 1, ...everyFifth(90)]);
export const SINGLE_AGES = groupsFromStarts(range(0, 100));
export const SURVEY_AGES = groupsFromStarts([0, ...everyFifth(85)]);

/** A binomial with so many trials is Poisson, to a part in a million. */
function drawPoisson(random: Random, mean: number): number {
  return drawBinomial(random, Math.ceil(1e6 * mean), mean / Math.ceil(1e6 * mean));
}

/** One year's deaths, among people with the age structure of the life table. */
export function drawMortality(
  { populations, worlds, people, random }: Sampling,
  groups: AgeGroup[],
): Dataset<'mortality'> {
  const rows = worlds.flatMap(([year, world]) => {
    const births = people / yearsLived({ start: 0, end: Infinity }, world).le;
    return groups.flatMap((group) => {
      const exposure = Math.ceil(100 * births * yearsLived(group, world).le) / 100;
      const expected = births * (survivors(group.start, world) - survivors(group.end, world));
      const cell = { sex: SEX, year, age: ageLabel(group), exposure };
      return populations.map((population) => ({
        ...cell,
        population,
        deaths: drawPoisson(random, expected),
      }));
    });
  });
  return datasetFromRows('mortality', rows);
}

/** A simple random sample, as a published table of shares with their numbers of respondents. */
export function drawShares({ populations, worlds, respondents, random }: Sampling): Dataset<'prevalence'> {
  const rows = worlds.flatMap(([year, world]) => {
    const lived = SURVEY_AGES.map((group) => yearsLived(group, world));
    const all = sum(lived.map(({ le }) => le));
    return lived.flatMap(({ le, healthy }, g) => {
      const n = Math.round((respondents * le) / all);
      return populations.flatMap((population) => {
        const count = drawBinomial(random, n, healthy / le);
        const cell = { population, sex: SEX, year, age: ageLabel(SURVEY_AGES[g]), n };
        return [count, n - count].map((own, s) => ({ ...cell, state: STATES[s], share: own / n }));
      });
    });
  });
  return datasetFromRows('prevalence', rows);
}

/** Records go straight into columns, since a batch holds up to a million. */
class Records {
  private readonly cells = {
    population: [],
    year: [],
    state: [],
    cluster: [],
    person: [],
    age: [],
    weight: [],
  } as Record<string, number[]>;

  add(record: Record<string, number>): void {
    for (const name in record) this.cells[name].push(record[name]);
  }

  dataset(populations: string[], years: number[]): Dataset<'survey'> {
    const { cells } = this;
    const { length } = cells.age;
    const text = (codes: number[], labels: unknown[]): DataColumn => ({
      type: 'text',
      codes: Int32Array.from(codes),
      labels: labels.map(String),
    });
    const numbered = (name: string): Record<string, DataColumn> =>
      cells[name].length > 0
        ? {
            [name]: text(
              cells[name],
              range(
                0,
                cells[name].reduce((a, b) => Math.max(a, b)),
              ),
            ),
          }
        : {};
    return {
      kind: 'survey',
      length,
      columns: {
        population: text(cells.population, populations),
        sex: { type: 'text', codes: new Int32Array(length), labels: [SEX] },
        year: text(cells.year, years),
        age: { type: 'number', values: Float64Array.from(cells.age) },
        state: text(cells.state, [...STATES, 'dead']),
        weight: { type: 'number', values: Float64Array.from(cells.weight) },
        ...numbered('cluster'),
        ...numbered('person'),
      },
    };
  }
}

const CLUSTER_SIZE = 10;
/** How many of a cluster's people share one draw of fortune, which makes their health correlate by about a tenth. */
const SHARING = 0.35;

/** The uniform numbers that decide the health of a cluster's people. Each is uniform, so the truth stays as it is. */
function clusterFortunes(random: Random): number[] {
  const shared = random.uniform();
  return range(1, CLUSTER_SIZE).map(() => (random.uniform() < SHARING ? shared : random.uniform()));
}

/** `count` indices drawn by their weights, in random order. */
function drawIndices(random: Random, count: number, weights: number[]): number[] {
  const indices = drawMultinomial(random, count, weights).flatMap((times, index) =>
    new Array<number>(times).fill(index),
  );
  for (let i = count - 1; i > 0; i--) {
    const j = random.index(i + 1);
    [indices[i], indices[j]] = [indices[j], indices[i]];
  }
  return indices;
}

/** Ages are drawn by quarters of a year. */
const QUARTERS = range(0, 4 * OLDEST - 1).map((quarter) => (quarter + 0.5) / 4);

/** Survey records in clusters, with completed ages and unequal weights. */
export function drawRecords({ populations, worlds, respondents, random }: Sampling): Dataset<'survey'> {
  const records = new Records();
  worlds.forEach(([, world], year) => {
    const alive = QUARTERS.map((age) => survivors(age, world));
    const ill = QUARTERS.map((age) => shareIll(age, world));
    populations.forEach((_, population) => {
      const ages = drawIndices(random, respondents, alive);
      for (let cluster = 0; cluster < respondents / CLUSTER_SIZE; cluster++) {
        const weight = drawGamma(random, 6);
        clusterFortunes(random).forEach((fortune, member) => {
          const quarter = ages[cluster * CLUSTER_SIZE + member];
          records.add({
            population,
            year,
            cluster,
            weight,
            age: quarter >> 2,
            state: Number(fortune < ill[quarter]),
          });
        });
      }
    });
  });
  return records.dataset(
    populations,
    worlds.map(([year]) => year),
  );
}

/** Two waves a year apart, in clusters, with completed ages and unequal weights. Nobody is lost. */
export function drawPanel(
  { populations, worlds: [[year]], respondents, random }: Sampling,
  risk: number,
): Dataset<'survey'> {
  const cohorts = QUARTERS.slice(0, 4).map((age) => cohort(age, risk));
  const people = QUARTERS.map((_, quarter) => cohorts[quarter % 4][quarter >> 2]);
  const moves = QUARTERS.map((age) => yearlyMoves(age, risk));
  const alive = people.map(sum);
  const records = new Records();
  populations.forEach((_, population) => {
    const ages = drawIndices(random, respondents, alive);
    for (let cluster = 0; cluster < respondents / CLUSTER_SIZE; cluster++) {
      const weight = drawGamma(random, 6);
      clusterFortunes(random).forEach((fortune, member) => {
        const person = cluster * CLUSTER_SIZE + member;
        const quarter = ages[person];
        const from = Number(random.uniform() * alive[quarter] < people[quarter][1]);
        const [healthy, , dying] = moves[quarter][from];
        const to = random.uniform() < dying ? 2 : Number(fortune * (1 - dying) > healthy);
        [from, to].forEach((state, wave) =>
          records.add({ population, year: wave, cluster, person, weight, age: (quarter >> 2) + wave, state }),
        );
      });
    }
  });
  return records.dataset(populations, [year, year + 1]);
}
