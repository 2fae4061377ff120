import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { spellNotice } from '../../../../core/basics/notice-text.ts';
import { cellAt } from '../../../../core/dataset/dataset.ts';
import { inspect, read, text } from '../../../support/reading.ts';

const constants = { population: 'Synthetica', year: 2020 };
const cells = ({ dataset }, name) =>
  Array.from({ length: dataset.length }, (_, row) => cellAt(dataset.columns[name], row));
const warnings = ({ notices }) =>
  notices.filter(({ level }) => level === 'warning').map((notice) => spellNotice(notice));

describe('a weight that never varies', () => {
  const file = (heading, ...weights) =>
    text(
      `country,year,age,state,pweight,${heading}`,
      ...weights.map((own, i) => `${i < 2 ? 'Malta,2020,70,a,3' : 'Italy,2020,70,a,8'},${own}`),
    );

  test('yields to the one that does, though it differs between countries', async () => {
    const result = await read(file('calib_wgt', 1, 2, 3));
    expect(cells(result, 'weight')).toEqual([1, 2, 3]);
    expect(warnings(result)).toEqual([expect.stringMatching(/calib_wgt is taken as the weight/)]);
  });

  test('is a question beside several that do, with the variables still on show', async () => {
    const own = file('dweight,calib_wgt', '1,4', '2,5', '3,6');
    await expect(read(own)).rejects.toThrow(/Which is the weight: dweight or calib_wgt\?/);
    expect((await inspect(own))[0].microdata.variables).toHaveLength(7);
  });

  test('stands, with a warning, if the user chose it', async () => {
    const result = await read(file('calib_wgt', 1, 2, 3), { columns: { weight: 'pweight' } });
    expect(cells(result, 'weight')).toEqual([3, 3, 8]);
    expect(warnings(result)).toEqual([expect.stringMatching(/weights nothing/)]);
  });

  test.each(['birthweight,x', 'weight,height', 'weight_kg,x', 'repwt1,repwt2'])(
    'stands beside %s',
    async (heading) => {
      const result = await read(file(heading, '60,1', '70,2', '80,3'));
      expect([cells(result, 'weight'), warnings(result)]).toEqual([[3, 3, 8], []]);
    },
  );

  test('is not judged by the first records alone', async () => {
    const rows = Array.from({ length: 12_000 }, (_, i) => `70,a,${i < 11_999 ? 3 : 4},${1 + (i % 5)}`);
    const result = await read(text('age,state,pweight,dweight', ...rows), { constants });
    expect(result.source.columns.weight).toBe('pweight');
  });
});

test('the weight that an SPSS file declares comes before one that is named so', async () => {
  const file = new Uint8Array(readFileSync(new URL('../fixtures/weighted.sav', import.meta.url)));
  expect(cells(await read(file, { constants }), 'weight')).toEqual([0.5, 1.5]);
});

describe('no answer', () => {
  const file = (...states) => text('age,weight,state', ...states.map((state) => `70,1,${state}`));

  test.each(['Refused', 'Don’t know', '9 No answer', 'Keine Angabe', 'Ne sait pas', 'Prefer not to say'])(
    '"%s" is no state',
    async (label) => {
      const result = await read(file('Not limited', label, 'No'), { constants });
      expect([cells(result, 'state'), warnings(result)]).toEqual([['Not limited', null, 'No'], []]);
    },
  );

  test('is a state if the codes say so', async () => {
    const result = await read(file('Refused'), { constants, codes: { state: { Refused: 'Refused' } } });
    expect(cells(result, 'state')).toEqual(['Refused']);
  });

  test.each([
    [[1, 2, 3, 8, 9], 1],
    [[0, 1, -1], 1],
    [[1, 2, 3, 4, 5], 0],
    [[5, 6, 7, 8, 9, 10], 0],
  ])('among the bare codes %j gives %i warning', async (codes, count) => {
    expect(warnings(await read(file(...codes), { constants }))).toHaveLength(count);
  });
});

describe('presets', () => {
  test('EU-SILC has the ages of 2021 on, and the weights of selected respondents in a panel', async () => {
    const result = await read([
      text(
        'RB010,RB020,RB030,RB081,RB082,RB090',
        '2022,FI,101,69,70,1',
        '2022,FI,102,65,66,2',
        '2022,MT,101,59,60,2',
      ),
      text(
        'PB010,PB020,PB030,PB050,PB080,PH030',
        '2022,FI,101,50,100,1',
        '2022,FI,102,50,,',
        '2022,MT,101,7,,3',
      ),
    ]);
    expect([cells(result, 'age'), cells(result, 'weight')]).toEqual([
      [70, 66, 60],
      [100, null, 7],
    ]);
  });

  test('NHANES has the weight of 2017 to March 2020', async () => {
    const file = text('SEQN,RIDAGEYR,WTINTPRP,WTMECPRP,state', '1,70,11,12,a', '2,71,13,14,b');
    expect(cells(await read(file, { constants }), 'weight')).toEqual([11, 13]);
  });

  test('the European Social Survey needs no mapping', async () => {
    const result = await read(
      text(
        'essround,cntry,dweight,pspwght,pweight,gndr,agea,hlthhmp,stratum,psu',
        '9,NO,1,0.5,0.3,1,70,1,1,1',
        '9,NO,1,1.5,0.3,2,999,3,1,2',
        '11,PT,1,2,0.9,9,66,8,2,3',
      ),
    );
    expect(
      ['population', 'year', 'sex', 'age', 'state', 'weight'].map((name) => cells(result, name)),
    ).toEqual([
      ['Norway', 'Norway', 'Portugal'],
      ['2018', '2018', '2023'],
      ['male', 'female', 'total'],
      [70, null, 66],
      ['severe', 'none', null],
      [0.5, 1.5, 2],
    ]);
  });

  test('the modules of a wave of SHARE are joined', async () => {
    const result = await read([
      text(
        'mergeid,country,gender,age_int,int_year,interview',
        'AT-1-01,11,2,70,2019,1',
        'AT-1-02,11,1,-9,-9,0',
        'SE-1-01,13,1,81,2020,1',
      ),
      text('mergeid,country,ph004_,ph005_', 'AT-1-01,11,1,2', 'SE-1-01,13,5,-1'),
      text('mergeid,country,dw_w8,cciw_w8_main,stratum1,psu', 'AT-1-01,11,5,6,1,1', 'SE-1-01,13,7,8,2,2'),
    ]);
    expect(
      ['population', 'year', 'sex', 'age', 'state', 'weight'].map((name) => cells(result, name)),
    ).toEqual([
      ['Austria', 'Sweden'],
      ['2020', '2020'],
      ['female', 'male'],
      [70, 81],
      ['some', null],
      [6, 8],
    ]);
  });
});
