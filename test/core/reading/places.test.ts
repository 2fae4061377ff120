import { describe, expect, test } from 'vitest';
import { findAnalysis } from '../../../core/analyses/index.ts';
import { runAnalysis } from '../../../core/analyses/run.ts';
import { appendDataset } from '../../../core/dataset/edit.ts';
import { namedAsStored } from '../../../core/dataset/population-codes.ts';
import { packDataset, unpackDataset } from '../../../project/store/packing.ts';
import { read, text, warningsOf } from '../../support/reading.ts';

const fileOf = (heading, places, year = 2020) =>
  text(
    `${heading},sex,year,age,deaths,exposure`,
    ...places.flatMap((place, i) => [
      `${place},F,${year},65-79,${120 + i},9000`,
      `${place},F,${year},80+,700,6000`,
    ]),
  );
const namesOf = (dataset) => dataset.columns.population.labels;

test.each([
  ['canton', ['BE'], ['BE']],
  ['RegioCode,RegioNaam', ['GM0363,Amsterdam', 'GM0599,Rotterdam'], ['Amsterdam', 'Rotterdam']],
  ['LAD21CD,LAD21NM', ['E06000001,Hartlepool', 'E06000005,York'], ['Hartlepool', 'York']],
  ['Kommunenr,Kommune', ['1515,Herøy', '1818,Herøy'], ['Herøy (1515)', 'Herøy (1818)']],
  ['Kanton', ['BE', 'FR', 'LU'], ['BE', 'FR', 'LU']],
  ['state', ['CA', 'DE'], ['CA', 'DE']],
  ['country', ['BE'], ['Belgium']],
  ['region,name', ['BE,Bern', 'FR,Fribourg'], ['Bern', 'Fribourg']],
  ['Area code,Area name', ['E06000001,Upton', 'E06000002,Downton'], ['Downton', 'Upton']],
  ['kommun,namn', ['0114,Väsby', '0115,Tuna'], ['Tuna', 'Väsby']],
  ['Kod,Nazwa', ['0200000,Dolne', '0400000,Górne'], ['Dolne', 'Górne']],
  [
    'geo,geo_label',
    ['DE,Deutschland', 'FR,Frankreich', 'EU27_2020,Europäische Union'],
    ['EU27_2020', 'France', 'Germany'],
  ],
  ['location_id,location', ['4,Norway', '8,Sweden'], ['Norway', 'Sweden']],
  ['area,country', ['A1,England', 'A2,England', 'A3,England'], ['A1', 'A2', 'A3']],
  ['municipality,code', ['Herøy,1515', 'Herøy,1818', 'Bodø,1804'], ['Bodø', 'Herøy (1515)', 'Herøy (1818)']],
  [
    'municipality_code,municipality',
    ['1515,Herøy', '1818,Herøy', '1804,Bodø'],
    ['Bodø', 'Herøy (1515)', 'Herøy (1818)'],
  ],
  [
    'county,state',
    ['Lake,Ohio', 'Lake,Oregon', 'Knox,Ohio', 'Linn,Oregon'],
    ['Knox', 'Lake (Ohio)', 'Lake (Oregon)', 'Linn'],
  ],
])('%s', async (heading, places, expected) => {
  const file = fileOf(heading, places);
  const { dataset, source } = await read(file);
  expect(namesOf(dataset)).toEqual(expected);
  expect(namesOf((await read(file, source)).dataset)).toEqual(expected);
  expect(await warningsOf(file)).toEqual([]);
});

test('a region whose code is also a country warns', async () => {
  expect(await warningsOf(fileOf('region', ['BE']))).toEqual(['codes-as-countries']);
  expect(namesOf((await read(fileOf('region', ['BE']), { countryCodes: false })).dataset)).toEqual(['BE']);
});

test('a name that is typed in two ways warns', async () => {
  expect(await warningsOf(fileOf('area', ['Upton', 'UPTON.']))).toEqual(['spelled-twice']);
  expect(await warningsOf(fileOf('area', ['Habo', 'Håbo']))).toEqual([]);
});

test('a further dimension is not taken for a namesake', async () => {
  await expect(
    read(
      fileOf('country,area', ['Malta,urban', 'Malta,rural', 'Italy,urban', 'Italy,rural']).replace(
        'area',
        'education',
      ),
    ),
  ).rejects.toThrow(/divides the figures/);
});

describe('a population that goes by its name', () => {
  const named = (year) => read(fileOf('area_code,name', ['900,Upton', '901,Downton'], year));
  const run = async (id, data, select, options) =>
    await runAnalysis(findAnalysis(id), { data, select, options });

  test('is selected by its code, also once it is stored and added to', async () => {
    const stored = unpackDataset(
      packDataset(appendDataset((await named()).dataset, (await named(2021)).dataset)),
    );
    const { report, select } = await run('life-table', { mortality: stored }, { populations: ['901'] });
    expect(select.populations).toEqual(['Downton']);
    expect(new Set(report.tables[0].rows.map(([population]) => population))).toEqual(new Set(['Downton']));
  });

  test('matches data that give the code alone, and is a side of a comparison by its code', async () => {
    const shares = ['900', '901'].flatMap((code) => [
      `${code},F,2020,65+,limited,0.3`,
      `${code},F,2020,65+,free,0.7`,
    ]);
    const prevalence = (await read(text('area,sex,year,age,state,share', ...shares))).dataset;
    const sides = { base: { population: '900' }, other: { population: '901' } };
    const { options } = await run('compare', { mortality: (await named()).dataset, prevalence }, {}, sides);
    expect(options).toMatchObject({ base: { population: 'Upton' }, other: { population: 'Downton' } });
  });

  test('joins a file that gives the code alone', async () => {
    const deaths = text('area_code,name,sex,year,age,deaths', '900,Upton,F,2020,0+,5');
    const { dataset } = await read([text('area_code,sex,year,age,exposure', '900,F,2020,0+,500'), deaths]);
    expect([namesOf(dataset), dataset.length]).toEqual([['Upton'], 1]);
  });

  test('updates the series that was stored under its code, or under a country', async () => {
    const stored = (await read(fileOf('area_code', ['900', '901']))).dataset;
    expect(namesOf(namedAsStored((await named(2021)).dataset, stored, false)).sort()).toEqual(['900', '901']);
    expect(namesOf(namedAsStored(stored, (await named()).dataset, false)).sort()).toEqual([
      'Downton',
      'Upton',
    ]);
    const [canton, country] = await Promise.all(
      ['canton', 'country'].map((heading) => read(fileOf(heading, ['BE']))),
    );
    expect(namesOf(namedAsStored(canton.dataset, country.dataset, true))).toEqual(['Belgium']);
    expect(namesOf(namedAsStored(canton.dataset, country.dataset, false))).toEqual(['BE']);
  });
});
