import { describe, expect, test } from 'vitest';
import { parseAge } from '../../../core/reading/labels/age.ts';
import { parseYear } from '../../../core/reading/labels/period.ts';
import { findQuantity, findUnit } from '../../../core/reading/labels/quantity.ts';
import { parseSex } from '../../../core/reading/labels/sex.ts';
import { isAggregate, populationName, populationNames } from '../../../core/dataset/populations.ts';

const spellings = (table) =>
  Object.entries(table).flatMap(([tidy, labels]) => labels.map((label) => [label, tidy]));

test.each(
  spellings({
    hale: [
      'Life expectancy in good health',
      'Life expectancy free of activity limitation',
      'Active life expectancy',
      'Dementia-free life expectancy',
      'Espérance de vie sans incapacité à 65 ans',
      'Espérance de vie ajustée sur la santé',
      'Esperanza de vida libre de discapacidad',
      'Speranza di vita in buona salute',
      'Lebenserwartung in sehr guter Gesundheit',
      'Gezonde levensverwachting',
      'Levensverwachting zonder lichamelijke beperkingen',
      'Forventet levealder med god helse',
    ],
    unused: [
      'Life expectancy with disability',
      'Life expectancy in poor health',
      'Espérance de vie avec incapacité',
    ],
    le: [
      'Life expectancy with 95% confidence limits',
      'Life expectancy in local health boards',
      'Life expectancy, Department of Health',
      'Espérance de vie sans Mayotte',
    ],
  }),
)('the expectancy "%s" is %s', (heading, quantity) => {
  expect(findQuantity(heading)).toBe(quantity);
});

test('thousands are told from rates for each thousand', () => {
  for (const unit of ['1 000 persons', 'Folkmängd (1000 personer)', 'tuhatta', 'w tys.', 'tis. osob'])
    expect(findUnit(unit), unit).toBe('thousands');
  for (const unit of ['per 1 000 persons', 'per tusen', 'na 100 tys. osób', 'A sample of 1000 persons'])
    expect(findUnit(unit), unit).not.toBe('thousands');
});

describe('ages', () => {
  test.each(
    spellings({
      0: [
        'Y_LT1',
        'Menores de un año',
        'Less than 1 year',
        '<1 year',
        'unter 1 Jahr',
        "Moins d'un an",
        '0 år',
        'Under 1',
        '0 Jahre',
      ],
      65: ['65', 'Y65', '65 years', '65 ans', '65 años', '65 anni', '65.0', 'Age 65', '65 jaar', '65 lat'],
      '85+': [
        'Y_GE85',
        '85 und älter',
        '85+ år',
        '85 y más años',
        '85 y mas',
        '85 ans ou plus',
        '85 years and over',
        '85 anni e più',
        '85 e mais anos',
        '85 Jahre und mehr',
        '85 jaar of ouder',
        '85 år og over',
        '85 år eller eldre',
        '85 lat i więcej',
        '85 -',
        '>=85',
        '85 plus',
        'YEARS85PLUS',
      ],
      '5-9': [
        ' 05-09',
        'Y5-9',
        'Y5T9',
        '5 to 9',
        '5–9 years',
        'De 5 a 9 años',
        '5 bis unter 10 Jahre',
        'From 5 to 9 years',
        '5 tot 10 jaar',
        '[5,10)',
        '05-Sep',
        '9-May',
        '2024-05-09',
        '05.09.2024',
        '5. Sep',
      ],
      '10-14': ['Oct-14', '14-Oct', '2014-10-01', 'okt-14', '10/14/2024'],
      '1-4': ['01-Apr', '4-Jan', '2023-01-04'],
      '0-4': ['Y_LT5', '<5 years', 'Y_LE4'],
    }),
  )('%s is %s', (label, tidy) => expect(parseAge(label)).toBe(tidy));

  test.each(['Total', 'TOTAL', 'All ages', 'UNK', 'Insgesamt', 'Age-standardized'])(
    '%s is left out',
    (label) => expect(parseAge(label)).toBeNull(),
  );
  test.each(['old', '9-5', '200', '-5', '6 months', '2024-03-17', '1.5', 'over 65'])(
    '%s is no age',
    (label) => expect(parseAge(label)).toBeUndefined(),
  );
});

test.each(
  spellings({
    female: [
      'F',
      'Women',
      'FMLE',
      'SEX_FMLE',
      'weiblich',
      'Mujeres',
      'Femmes',
      'kvinnor',
      'Naiset',
      'Kobiety',
      'Ženy',
      'Γυναίκες',
    ],
    male: ['M', 'MLE', 'männlich', 'Varones', 'Hommes', 'män', 'Mænd', 'Miehet', 'Mężczyźni', 'Maschi'],
    total: ['T', 'Both sexes', 'BTSX', 'Ambos sexos', 'Insgesamt', 'män och kvinnor', 'Ensemble'],
  }),
)('the sex %s is %s', (label, tidy) => expect(parseSex(label)).toBe(tidy));

test.each(['1', '2', 'V', 'unknown'])('the sex %s needs a code', (label) =>
  expect(parseSex(label)).toBeUndefined(),
);

test.each(
  spellings({
    2019: ['2019', '2019*', '2019.0', '31.12.2019', '2019-01-01', '1 de enero de 2019'],
    '2018-2020': ['2018–2020', '2018/20', '2018 to 2020'],
    '1999-2001': ['1999/01'],
  }),
)('the year %s is %s', (label, tidy) => expect(parseYear(label)).toBe(tidy));

test.each(['19', '2020-2018', '2019-03', '2019Q1'])('%s is no year', (label) =>
  expect(parseYear(label)).toBeUndefined(),
);

describe('populations', () => {
  test.each(
    spellings({
      Sweden: ['Sweden', 'SE', 'SWE', '752', 'Sverige', 'Suède', 'SWEDEN', '00 Sweden', 'SE:Sweden'],
      Greece: ['EL', 'GR', 'Ελλάδα'],
      'United Kingdom': ['UK', 'GBR_NP', 'U.K.', 'United Kingdom of Great Britain and Northern Ireland'],
      Germany: ['DEUTNP', 'Deutschland', 'Germany (until 1990 former territory of the FRG)'],
      'West Germany': ['DEUTW'],
      France: ['FRATNP', 'France, Total Population'],
      'France, civilian population': ['FRACNP', 'France, Civilian Population'],
      'New Zealand': ['NZL_NP'],
      'New Zealand, Māori': ['NZL_MA', 'New Zealand -- Maori'],
      Scotland: ['GBR_SCO'],
      'South Korea': ['KOR', 'Republic of Korea'],
      'North Korea': ["Democratic People's Republic of Korea"],
      'United States': ['USA', 'The United States of America'],
      Russia: ['Russian Federation'],
      Congo: ['Congo', 'COG'],
      'Democratic Republic of the Congo': ['COD'],
      Taiwan: ['Taiwan (Province of China)'],
    }),
  )('%s is %s', (label, name) => {
    expect(populationName(label)).toBe(name);
    expect(populationName(name)).toBe(name);
  });

  test.each(['Skåne', 'Granada', '12', 'Sudan (until 2011)', '__proto__', 'constructor'])(
    '%s stays',
    (label) => expect(populationName(label)).toBe(label),
  );

  test('codes are countries only among countries', () => {
    expect(populationNames(['BE', 'FR', 'EU27_2020'])).toEqual(['Belgium', 'France', 'EU27_2020']);
    for (const regions of [
      ['BE', 'FR', 'ZH', 'GE', 'VD'],
      ['4', '8', '12'],
      ['CA', 'TX', 'NY', 'AL'],
      ['Skåne', 'Halland', 'SE'],
    ]) {
      expect(populationNames(regions)).toEqual(regions);
    }
  });

  test('aggregates are told from countries', () => {
    const groups = [
      'World',
      'Global',
      'Africa',
      'South-East Asia',
      'Western Pacific',
      'High-income economies',
      'EU27_2020',
      'EA19',
      'European Region',
      'Sub-Saharan Africa',
      'High SDI',
      'European Union - 27 countries (from 2020)',
    ];
    expect(groups.filter((name) => !isAggregate(name))).toEqual([]);
    expect(
      [
        'South Africa',
        'Central African Republic',
        'American Samoa',
        'United States',
        'Skåne',
        'North',
        'Australia',
      ].filter(isAggregate),
    ).toEqual([]);
  });
});
