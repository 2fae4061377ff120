// Writes the made-up panel survey of the synthetic example country: node build/examples/synthetic-panel.ts
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'fflate';
import { range } from '../../core/basics/collections.ts';
import { Random } from '../../core/numerics/random.ts';
import { drawMultinomial } from '../../core/numerics/sampling.ts';
import { dot } from '../../core/numerics/summary.ts';
import {
  deathRate,
  FOLDER,
  healthShares,
  LAST_YEAR,
  POPULATION,
  SEED,
  STATES,
  type Sex,
} from './synthetica.ts';

const FIRST_WAVE = 2011;
const FIRST_AGE = 50;
/** People of each sex who join at the first age each year. */
const ENTRANTS = 50;
/** The chance of keeping one's state; otherwise it is drawn anew from the shares at the next age. */
const PERSISTENCE = 0.5;
const RELATIVE_RISKS = [1, 1.6, 3];

interface Person {
  id: number;
  sex: Sex;
  age: number;
  state: number;
  weight: number;
}

const random = new Random(SEED, 'panel');
let joined = 0;

function drawState(sex: Sex, year: number, age: number): number {
  return drawMultinomial(random, 1, healthShares(sex, year, age + 0.5)).indexOf(1);
}

function recruit(year: number, age: number): Person[] {
  return (['female', 'male'] as const).flatMap((sex) => {
    const hazard = range(FIRST_AGE, age - 1).reduce(
      (total, younger) => total + deathRate(sex, year, younger),
      0,
    );
    return range(1, Math.round(ENTRANTS * Math.exp(-hazard))).map(() => ({
      id: ++joined,
      sex,
      age,
      state: drawState(sex, year, age),
      weight: 800 + 100 * random.index(5),
    }));
  });
}

/** The person in the wave after that of `year`. The state after the last living one is death. */
function follow(person: Person, year: number): Person {
  const { sex, age, state } = person;
  const risk = RELATIVE_RISKS[state] / dot(RELATIVE_RISKS, healthShares(sex, year, age + 0.5));
  if (random.uniform() > Math.exp(-risk * deathRate(sex, year, age)))
    return { ...person, age: age + 1, state: STATES.length };
  return {
    ...person,
    age: age + 1,
    state: random.uniform() < PERSISTENCE ? state : drawState(sex, year + 1, age + 1),
  };
}

const lines = ['population,sex,year,age,state,weight,person'];
let wave = range(FIRST_AGE, 100).flatMap((age) => recruit(FIRST_WAVE, age));
for (const year of range(FIRST_WAVE, LAST_YEAR)) {
  for (const { id, sex, age, state, weight } of wave)
    lines.push([POPULATION, sex, year, age, STATES[state] ?? 'dead', weight, id].join(','));
  const living = wave.filter(({ state }) => state < STATES.length);
  wave = [...living.map((person) => follow(person, year)), ...recruit(year + 1, FIRST_AGE)];
}
writeFileSync(
  new URL('panel.csv.gz', FOLDER),
  gzipSync(Buffer.from(`${lines.join('\n')}\n`), { level: 9, mtime: 0 }),
);
