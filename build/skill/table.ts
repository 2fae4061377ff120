// Prints the table of docs/methods/recommended.md: node build/skill/table.ts DATA_FOLDER
import type { AnalysisData } from '../../core/series/context.ts';
import { backtest } from '../../core/analyses/forecast/backtest/definition.ts';
import { runAnalysis } from '../../core/analyses/run.ts';
import type { Selection } from '../../core/series/selection.ts';
import { range } from '../../core/basics/collections.ts';
import { labelsOf } from '../../core/dataset/dataset.ts';
import { sum } from '../../core/numerics/summary.ts';
import { listOfRuns } from '../../core/basics/text.ts';
import { readEurope, readHealthyLifeYears } from './data.ts';

interface Trial {
  name: string;
  data: AnalysisData;
  fromAge: number;
  origins: number[];
  /** Each is a run of its own, with nothing to borrow from the others. */
  selections: Selection[];
}

const LAST_YEAR_BEFORE_PANDEMIC = 2019;

type Score = Record<string, string | number | null>;

async function scoresOf({ data, fromAge, origins, selections }: Trial): Promise<Score[]> {
  const states = data.prevalence ? labelsOf(data.prevalence, 'state') : [];
  const indicators = { dfle: ['none'], ...(states.includes('some') && { sdfle: ['none', 'some'] }) };
  const options = { models: ['recommended', 'last-value'], origins, fromAge, indicators };
  const scores: Score[] = [];
  for (const select of selections) {
    const { report } = await runAnalysis(backtest, { data, select, options });
    for (const { columns, rows } of report.tables.filter(({ id }) => id === 'ranking'))
      scores.push(...rows.map((row) => Object.fromEntries(columns.map(({ name }, i) => [name, row[i]]))));
  }
  return scores;
}

function lineOf(name: string, scores: Score[]): string {
  const cells = ['le', 'dfle', 'sdfle'].map((indicator) => {
    const meanOf = (model: string, measure: string): number => {
      const own = scores.filter((score) => score.model === model && score.indicator === indicator);
      return (
        sum(own.map((one) => Number(one.count) * Number(one[measure]))) /
        sum(own.map((one) => Number(one.count)))
      );
    };
    const error = meanOf('recommended', 'mae');
    if (Number.isNaN(error)) return '';
    const change = Math.round(100 * (error / meanOf('last-value', 'mae') - 1));
    const coverage = Math.round(100 * meanOf('recommended', 'coverage'));
    return `${error.toFixed(2)} (${change < 0 ? '−' : '+'}${Math.abs(change)}%), ${coverage}%`;
  });
  const counts = scores.filter(({ model, indicator }) => model === 'recommended' && indicator === 'le');
  return `| ${name} | ${sum(counts.map(({ count }) => Number(count)))} | ${cells.join(' | ')} |`;
}

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder that holds tidy/ and eurostat/.');
const europe = await readEurope(folder);
const countries = labelsOf(europe.prevalence, 'population');
const alone = countries.map((population) => ({ populations: [population] }));
const oneSex = alone.flatMap((one) => (['female', 'male'] as const).map((sex) => ({ ...one, sexes: [sex] })));
const main = { data: europe, fromAge: 50, origins: range(2011, 2013), selections: [{}] };

async function eurostat(fromAge: number, which: 'the same 15' | 'other', origins: number[]): Promise<Trial> {
  const data = await readHealthyLifeYears(folder, fromAge);
  const all = data.prevalence ? labelsOf(data.prevalence, 'population') : [];
  const populations = which === 'other' ? all.filter((one) => !countries.includes(one)) : countries;
  const name = `Eurostat, ${which} countries, age ${fromAge}, origins ${listOfRuns(origins)}`;
  return {
    name,
    data,
    fromAge,
    origins,
    selections: [{ populations, years: { to: LAST_YEAR_BEFORE_PANDEMIC } }],
  };
}

const atAge = (fromAge: number): Trial => ({ ...main, name: `Age ${fromAge}, origins 2011-2013`, fromAge });
const stages: Record<string, Trial[]> = {
  Choice: [
    atAge(50),
    { ...main, name: 'The same, one country at a time', selections: alone },
    { ...main, name: 'The same, one country and sex at a time', selections: oneSex },
    { ...main, name: 'Age 50, origins 2009-2010', origins: [2009, 2010] },
  ],
  Revision: [
    { ...main, name: 'Age 50, origins 2014-2015', origins: [2014, 2015] },
    ...[20, 65, 80].map(atAge),
    { ...atAge(65), name: 'Age 65, one country at a time', selections: alone },
    await eurostat(50, 'the same 15', range(2016, 2018)),
    await eurostat(65, 'the same 15', range(2016, 2018)),
    await eurostat(50, 'other', range(2013, 2016)),
    await eurostat(65, 'other', range(2013, 2016)),
  ],
  Confirmation: [
    ...[35, 75].map(atAge),
    {
      ...atAge(60),
      name: 'Age 60, origins 2009-2015, one country at a time',
      origins: range(2009, 2015),
      selections: alone,
    },
    await eurostat(50, 'other', range(2010, 2012)),
    await eurostat(50, 'other', range(2017, 2018)),
    await eurostat(65, 'other', range(2017, 2018)),
  ],
};
console.log('| Stage | Test | Forecasts | le | dfle | sdfle |\n| --- | --- | --- | --- | --- | --- |');
for (const [stage, trials] of Object.entries(stages))
  for (const trial of trials) console.log(`| ${stage} ${lineOf(trial.name, await scoresOf(trial))}`);
