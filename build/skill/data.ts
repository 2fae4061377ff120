import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { AnalysisData } from '../../core/series/context.ts';
import { range } from '../../core/basics/collections.ts';
import { datasetFromRows, rowsAt, type Dataset } from '../../core/dataset/dataset.ts';
import { fileFromBytes } from '../../core/reading/input-file.ts';
import type { Kind } from '../../core/dataset/kinds.ts';
import { isAggregate } from '../../core/dataset/populations.ts';
import { readSource } from '../../core/reading/read.ts';
import { seriesOf } from '../../core/dataset/series.ts';
import { ageLabel, groupsFromStarts } from '../../core/basics/ages.ts';
import { constantHazard, lifeTableFromHazards } from '../../core/demography/life-table.ts';
import { tableWithExpectancy } from '../../core/forecast/life-course.ts';

export async function readData<K extends Kind>(
  kind: K,
  folder: string,
  ...paths: string[]
): Promise<Dataset<K>> {
  const files = paths.map((path) => fileFromBytes(basename(path), readFileSync(join(folder, path))));
  return (await readSource(paths, files, { kind })).dataset as Dataset<K>;
}

/** The files STEM-mortality.csv and STEM-prevalence.csv. */
export async function readPair(
  folder: string,
  stem: string,
): Promise<Required<Pick<AnalysisData, 'mortality' | 'prevalence'>>> {
  return {
    mortality: await readData('mortality', folder, `${stem}-mortality.csv`),
    prevalence: await readData('prevalence', folder, `${stem}-prevalence.csv`),
  };
}

/**
 * Eurostat publishes life expectancy and healthy life years, but not what lies behind them. Each pair becomes a
 * Gompertz life table with that life expectancy and one share for all ages, which give both figures back exactly.
 */
export async function readHealthyLifeYears(folder: string, age: number): Promise<AnalysisData> {
  const published = await readData('expectancy', folder, 'eurostat/hlth_hlye.csv');
  const ages = groupsFromStarts(range(age, 100));
  const rates = ages.map(({ start }) => 2e-5 * Math.exp(0.1 * start));
  const like = lifeTableFromHazards(
    ages,
    rates.map((rate) => ({ ...constantHazard(rate, 1), yearsOfDying: 0.5 })),
  );
  const cells = seriesOf(published).flatMap(({ population, sex, period, rows }) => {
    const own = rowsAt(published, rows).filter((row) => row.age === String(age));
    const [life, healthy] = ['le', 'hale'].map(
      (measure) => own.find((row) => row.measure === measure)?.value,
    );
    if (!life || !healthy || sex === 'total' || isAggregate(population)) return [];
    return [{ key: { population, sex, year: period.first }, life, share: healthy / life }];
  });
  const mortality = cells.flatMap(({ key, life }) =>
    tableWithExpectancy(like, rates, life).rates.map((mx, i) => ({ ...key, age: ageLabel(ages[i]), mx })),
  );
  const prevalence = cells.map(({ key, share }) => ({ ...key, age: `${age}+`, state: 'none', share }));
  return {
    mortality: datasetFromRows('mortality', mortality),
    prevalence: datasetFromRows('prevalence', prevalence),
  };
}
