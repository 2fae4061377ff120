// Writes the made-up data of the synthetic world example: node build/examples/synthetic-world.ts
import { mkdirSync, writeFileSync } from 'node:fs';
import { range } from '../../core/basics/collections.ts';
import { Random } from '../../core/numerics/random.ts';
import { csvLine } from '../../core/basics/csv.ts';
import type { Cell } from '../../core/basics/keys.ts';

const FOLDER = new URL('../../examples/synthetic-world/', import.meta.url);
const COUNTRIES = [
  'Aurelia',
  'Borealis',
  'Calidor',
  'Deltora',
  'Eastmark',
  'Fjordane',
  'Granitia',
  'Halcyon',
  'Islemere',
  'Juniperia',
  'Kestrelia',
  'Lacustra',
];
const YEARS = range(1970, 2020);
const HEALTH_YEARS = [2000, 2005, 2010, 2015, 2020];
const KEYS = ['population', 'sex', 'year'];

const rounded = (value: number): number => Number(value.toFixed(2));
const life: Cell[][] = [[...KEYS, 'measure', 'value']];
const healthy: Cell[][] = [[...KEYS, 'measure', 'value', 'lower', 'upper']];
const income: Cell[][] = [[...KEYS, 'value']];

COUNTRIES.forEach((population, rank) => {
  const random = new Random(1, population);
  const catchingUp = 0.011 * random.uniform();
  let shock = 0;
  for (const [t, year] of YEARS.entries()) {
    shock = 0.8 * shock + 0.12 * random.normal();
    for (const sex of ['female', 'male']) {
      const frontier = sex === 'female' ? 77 + 0.2 * t : 71 + 0.215 * t;
      const years = frontier - rank ** 1.3 * 0.6 * (1 - catchingUp * t) + shock + 0.05 * random.normal();
      life.push([population, sex, year, 'le', rounded(years)]);
      if (!HEALTH_YEARS.includes(year)) continue;
      const value = years * (sex === 'female' ? 0.865 : 0.89) + 0.1 * random.normal();
      healthy.push([population, sex, year, 'hale', ...[value, value - 0.9, value + 0.9].map(rounded)]);
    }
  }
  income.push([
    population,
    'total',
    2020,
    Math.round(60_000 * Math.exp(-0.2 * rank + 0.2 * random.normal())),
  ]);
});

mkdirSync(FOLDER, { recursive: true });
for (const [name, rows] of Object.entries({ life, healthy, income })) {
  writeFileSync(new URL(`${name}.csv`, FOLDER), `${rows.map((row) => csvLine(row)).join('\n')}\n`);
}
