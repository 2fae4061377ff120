// Prints the table of docs/methods/recommended.md: node build/skill/table.ts DATA_FOLDER
import type { AnalysisData } from '../../core/series/context.ts';
import { backtest } from '../../core/analyses/forecast/backtest/definition.ts';
import { runAnalysis } from '../../core/analyses/run.ts';
import { range } from '../../core/basics/collections.ts';
import { labelsOf } from '../../core/dataset/dataset.ts';
import { sum } from '../../core/numerics/summary.ts';
import { readData, readHealthyLifeYears, readPair } from './data.ts';

interface Test {
  name: string;
  /** Each is a back-test of its own. */
  data: AnalysisData[];
  fromAge: number;
  origins: number[];
  /** The last year compared. */
  to: number;
  from?: number;
}

type Score = Record<string, unknown>;

async function scoresOf({ data: all, fromAge, origins, from, to }: Test): Promise<Score[]> {
  const scores: Score[] = [];
  for (const data of all) {
    const states = data.prevalence ? labelsOf(data.prevalence, 'state') : [];
    const indicators = {
      ...(states.includes('none') && { dfle: ['none'] }),
      ...(states.includes('some') && { sdfle: ['none', 'some'] }),
    };
    const { report } = await runAnalysis(backtest, {
      data,
      select: { sexes: ['female', 'male'], years: { from, to } },
      options: { models: ['recommended', 'last-value'], origins, fromAge, indicators },
    });
    for (const { columns, rows } of report.tables.filter(({ id }) => id === 'overall-accuracy'))
      scores.push(...rows.map((row) => Object.fromEntries(columns.map(({ name }, i) => [name, row[i]]))));
  }
  return scores;
}

function cellOf(scores: Score[]): string {
  if (scores.length === 0) return '';
  const meanOf = (model: string, measure: string): number => {
    const own = scores.filter((score) => score.model === model);
    return sum(own.map((one) => Number(one.count) * Number(one[measure]))) / countOf(own);
  };
  const compared = (measure: string, decimals: number): string => {
    const change = Math.round(100 * (meanOf('recommended', measure) / meanOf('last-value', measure) - 1));
    return `${meanOf('recommended', measure).toFixed(decimals)} (${change < 0 ? '−' : '+'}${Math.abs(change)}%)`;
  };
  const coverage = Math.round(100 * meanOf('recommended', 'coverage'));
  return `${compared('mae', 2)}, ${compared('intervalScore', 1)}, ${coverage}%`;
}

function countOf(scores: Score[]): number {
  return sum(scores.map(({ count }) => Number(count)));
}

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder that holds tidy/, series/, eurostat/ and hmd/.');
const europe = [await readPair(folder, 'tidy/europe')];
const eurostat = [await readPair(folder, 'series/eurostat65')];
const us = [await readPair(folder, 'series/us')];
const ten = [{ mortality: await readData('mortality', folder, 'series/ten-countries-mortality.csv') }];
const three: AnalysisData[] = [];
for (const code of ['BEL', 'SPA', 'SWE']) {
  const files = [`hmd/${code}_Deaths_1x1.txt`, `hmd/${code}_Exposures_1x1.txt`];
  three.push({ mortality: await readData('mortality', folder, ...files) });
}

const silc = { name: 'EU-SILC', data: europe, fromAge: 50, origins: range(2011, 2013), to: 2016 };
const published = { name: 'Eurostat', data: eurostat, fromAge: 65, origins: range(2013, 2018), to: 2019 };
const acs = { name: 'United States', data: us, fromAge: 65, origins: range(2012, 2017), to: 2018 };
const calm = {
  name: 'Ten countries',
  data: ten,
  fromAge: 50,
  origins: [1995, 2000, 2005, 2010, 2014],
  to: 2019,
};
const shock = { ...calm, origins: range(2020, 2022), from: 2000, to: 2024 };
const others = { name: 'Belgium, Spain, Sweden', data: three, from: 1960 };

const chosenOn: Test[] = [
  silc,
  { ...silc, origins: [2009, 2010] },
  published,
  acs,
  { ...acs, fromAge: 0 },
  calm,
  shock,
];
const unseen: Test[] = [
  ...[20, 65, 80].map((fromAge) => ({ ...silc, fromAge })),
  { ...silc, origins: [2014, 2015] },
  { ...published, data: [await readHealthyLifeYears(folder, 50)], fromAge: 50 },
  { ...published, origins: range(2019, 2021), to: 2022 },
  { ...acs, fromAge: 35 },
  { ...calm, fromAge: 80 },
  ...[0, 65].flatMap((fromAge) => [
    { ...calm, ...others, fromAge, origins: [1980, 1990, 2000, 2010, 2015] },
    { ...shock, ...others, fromAge },
  ]),
];

console.log('| Chosen on | Data | Age | Origins | Last year | Forecasts | le | dfle | sdfle |');
console.log(`|${' --- |'.repeat(9)}`);
for (const test of [...chosenOn, ...unseen]) {
  const { name, fromAge, origins, to } = test;
  const scores = await scoresOf(test);
  const byIndicator = ['le', 'dfle', 'sdfle'].map((own) =>
    scores.filter(({ indicator }) => indicator === own),
  );
  const count = countOf(byIndicator[0].filter(({ model }) => model === 'recommended'));
  const span = `${Math.min(...origins)}-${Math.max(...origins)}`;
  const cells = [
    chosenOn.includes(test) ? 'yes' : 'no',
    name,
    fromAge,
    span,
    to,
    count,
    ...byIndicator.map(cellOf),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
