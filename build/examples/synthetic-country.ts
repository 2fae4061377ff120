// Writes the made-up data of the synthetic example country: node build/examples/synthetic-country.ts
import { mkdirSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { range } from '../../core/basics/collections.ts';
import { ageLabel, groupsFromStarts, type AgeGroup } from '../../core/basics/ages.ts';
import { Random } from '../../core/numerics/random.ts';
import { drawBinomial, drawMultinomial } from '../../core/numerics/sampling.ts';
import {
  deathRate,
  FIRST_YEAR,
  FOLDER,
  healthShares,
  LAST_YEAR,
  logistic,
  POPULATION,
  SEED,
  STATES,
  type Sex,
} from './synthetica.ts';

const SINGLE_AGES = groupsFromStarts(range(0, 100));
const SURVEY_AGES = groupsFromStarts([16, ...range(4, 17).map((k) => 5 * k)]);
const OLDER_AGES = SURVEY_AGES.filter(({ start }) => start >= 50);

type Cells = Record<string, string | number>;

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));
const middleOf = ({ start, end }: AgeGroup): number => (end === Infinity ? start + 3 : (start + end) / 2);

/** A population with 55,000 births of each sex a year. */
function people(sex: Sex, year: number, { start, end }: AgeGroup): number {
  const hazard = range(0, start - 1).reduce(
    (total, age) => total + deathRate(sex, year - (start - age) / 2, age),
    0,
  );
  const alive = 55_000 * Math.exp(-hazard);
  return Math.round(
    end === Infinity
      ? alive / deathRate(sex, year, start)
      : alive * Math.exp(-deathRate(sex, year, start) / 2),
  );
}

function write(
  name: string,
  years: number[],
  ages: AgeGroup[],
  cells: (sex: Sex, year: number, group: AgeGroup, random: Random) => Cells[],
): void {
  const random = new Random(SEED, name);
  const rows = (['female', 'male'] as const).flatMap((sex) =>
    years.flatMap((year) =>
      ages.flatMap((group) =>
        cells(sex, year, group, random).map((own) => ({
          population: POPULATION,
          sex,
          year,
          age: ageLabel(group),
          ...own,
        })),
      ),
    ),
  );
  writeFileSync(new URL(`${name}.csv`, FOLDER), `${Papa.unparse(rows, { newline: '\n' })}\n`);
}

mkdirSync(FOLDER, { recursive: true });

write('mortality', range(FIRST_YEAR, LAST_YEAR), SINGLE_AGES, (sex, year, group, random) => {
  const exposure = people(sex, year, group);
  return [{ deaths: drawBinomial(random, exposure, deathRate(sex, year, group.start)), exposure }];
});

write('prevalence', range(FIRST_YEAR, LAST_YEAR), SURVEY_AGES, (sex, year, group, random) => {
  const n = Math.round(1500 * logistic((88 - middleOf(group)) / 7));
  return drawMultinomial(random, n, healthShares(sex, year, middleOf(group))).map((count, s) => ({
    state: STATES[s],
    count,
    n,
  }));
});

write('projection', range(LAST_YEAR, 2040), SINGLE_AGES, (sex, year, group) => [
  { exposure: people(sex, year, group) },
]);

write('grip', [LAST_YEAR], OLDER_AGES, (sex, _year, group) => {
  const mean = (sex === 'female' ? 31 : 50) * (1 - 0.011 * (middleOf(group) - 50));
  return [{ mean: rounded(mean, 1), sd: rounded(2 + 0.13 * mean, 1), skewness: -0.2 }];
});

const CAUSES = [
  { cause: 'Heart disease', weight: 0.08, mostDeaths: 0.3, mostCases: 0.3, halfwayAge: 68 },
  { cause: 'Dementia', weight: 0.35, mostDeaths: 0.2, mostCases: 0.4, halfwayAge: 85 },
  { cause: 'Diabetes', weight: 0.06, mostDeaths: 0.03, mostCases: 0.2, halfwayAge: 60 },
];

write('burden', [LAST_YEAR], OLDER_AGES, (_sex, _year, group) =>
  CAUSES.map(({ cause, weight, mostDeaths, mostCases, halfwayAge }) => {
    const rise = logistic((middleOf(group) - halfwayAge) / 7);
    return {
      cause,
      deathShare: rounded(mostDeaths * rise, 4),
      prevalence: rounded(mostCases * rise, 4),
      weight,
    };
  }),
);
