import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { gunzip } from '../../../core/reading/bytes/gzip.ts';
import { openDelimited } from '../../../core/reading/formats/delimited.ts';
import { RowSplitter } from '../../../core/reading/formats/row-splitter.ts';
import { fileFromBytes } from '../../../core/reading/input-file.ts';
import { readSource } from '../../../core/reading/read.ts';
import { InputError } from '../../../core/basics/errors.ts';
import {
  CLEAN,
  hmdFile,
  inspect,
  JSON_STAT,
  PC_AXIS,
  printed,
  read,
  text,
  workbook,
} from '../../support/reading.ts';

const bytes = (content) => new TextEncoder().encode(content);
const shares = (share) =>
  text(
    'population,sex,year,age,state,share',
    'Malta,male,2019,0-64,ill,0.1',
    `Malta,male,2019,65+,ill,${share}`,
  );

test.each([
  [
    'a duplicate cell',
    `${CLEAN}Skåne,male,2019,0,16,4200\n`,
    /a\.txt, row 10, column "deaths": a duplicate: deaths for Skåne, male, 2019, age 0 is also in row 6\. Keep one/,
  ],
  [
    'a duplicate in another file',
    [CLEAN, CLEAN],
    /b\.txt, row 2, column "deaths": a duplicate.* also in a\.txt, row 2/,
  ],
  [
    'a negative count',
    CLEAN.replace(',12,', ',-12,'),
    /row 2, column "deaths": deaths is -12, and cannot be negative/,
  ],
  ['a share above 1', shares(1.2), /row 3, column "share": share is 1.2, and cannot exceed 1/],
  ['overlapping ages', CLEAN.replace('5-9', '3-9'), /row 4, column "age": age 3-9 overlaps age 1-4 in row 3/],
  [
    'text for a number',
    CLEAN.replace(',12,', ',twelve,'),
    /row 2, column "deaths": "twelve" is not a number/,
  ],
  ['a number too large to hold', CLEAN.replace(',12,', ',1e999,'), /row 2, column "deaths"/],
  [
    'two decimal marks',
    CLEAN.replace(',2.5,', ',"2,5",'),
    /row 7, column "deaths": "2,5" does not fit the table's decimal point/,
  ],
  [
    'an unquoted decimal comma',
    CLEAN.replace(',2.5,', ',2,5,'),
    /row 7: the row has 7 cells, and the header 6/,
  ],
  ['a file cut short', CLEAN.slice(0, -8), /row 9: the row has 5 cells/],
  ['an unknown sex', CLEAN.replace('female', 'x'), /row 2, column "sex": "x" is not a sex/],
  ['an unknown age', CLEAN.replace('1-4', 'young'), /row 3, column "age": "young" is not an age/],
  ['a missing year', CLEAN.replace('2019', ''), /row 2, column "year": the year is missing/],
  [
    'tables out of step',
    text('Malta, 2019', 'Men,,Women,', 'age,qx,age,qx', '0,0.1,0,0.1', '1,0.1,2,0.1'),
    /row 5: the tables side by side are out of step/,
  ],
  ['an unclosed quotation', CLEAN.replace('Skåne,male', '"Skåne,male'), /row 6: the row does not end/],
  [
    'ages in steps',
    text('country,sex,year,age,qx', ...[50, 60, 70, 80].map((age) => `Malta,F,2019,${age},0.1`)),
    /single years, or the first ages of groups/,
  ],
  [
    'a population without its day',
    text('country,sex,year,age,inhabitants', 'Malta,F,2019,0+,250000'),
    /When in the year/,
  ],
  ['two kinds', [CLEAN, shares(0.2)], /b\.txt: the table holds "Health by age", where "Mortality" is needed/],
  ['an empty file', '', /a\.txt is empty/],
  ['a header alone', CLEAN.split('\n')[0], /no table of figures/],
  ['a letter', 'Dear colleague,\nhere are the figures.\n', /no table of figures/],
  ['a web page', '<!DOCTYPE html><html><body>Log in</body></html>', /a web page or a document/],
  ['a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13), /not a data file/],
  ['other JSON', '{"a": 1}', /not a JSON-stat dataset/],
  ['two encodings', Uint8Array.of(...bytes(CLEAN), 0xe5, 10), /mixes UTF-8 with another encoding/],
  ['a cut archive', gzipSync(bytes(CLEAN)).slice(0, -12), /a\.txt is damaged/],
])('%s is refused by place and cause', async (_, contents, message) => {
  const error = await read(contents).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each([
  [{ columns: { deaths: 'deths' } }, /no column "deths"\. Did you mean "deaths"/],
  [{ columns: { death: 'deaths' } }, /"death", which mortality data lack\. Did you mean "deaths"/],
  [{ constants: { year: 'last' } }, /"last" does not give a year/],
  [{ filter: { sex: ['nobody'] } }, /no value is left to read/],
  [{ encoding: 'runes' }, /"runes" is not an encoding/],
  [{ codes: { deaths: { 12: 'many' } } }, /row 2, column "deaths"/],
])('the mapping %j is refused', async (mapping, message) => {
  await expect(read(CLEAN, mapping)).rejects.toThrow(message);
});

test('a file of another kind than the one needed is refused', async () => {
  await expect(read(CLEAN, {}, { kind: 'prevalence' })).rejects.toThrow(
    /holds "Mortality", where "Health by age" is needed/,
  );
});

test('an error thrown by the progress callback cancels the reading', async () => {
  const progress = () => {
    throw new Error('Cancelled');
  };
  await expect(read(CLEAN, {}, { progress })).rejects.toThrow('Cancelled');
});

describe('limits', () => {
  test('a file over 1 GB is refused unopened', async () => {
    const file = { name: 'big.csv', size: 2 ** 30 + 1, open: () => expect.unreachable() };
    await expect(readSource('big.csv', [file])).rejects.toThrow(/big\.csv holds more than 1 GB/);
  });

  test('unpacking stops at its limit', async () => {
    const packed = fileFromBytes('zeros.gz', gzipSync(new Uint8Array(4_000_000)));
    let length = 0;
    const drain = async () => {
      for await (const chunk of gunzip(packed.name, packed.open(), 100_000)) length += chunk.length;
    };
    await expect(drain()).rejects.toThrow(/holds more than/);
    expect(length).toBeLessThanOrEqual(100_000);
  });

  const declaring = (size) => {
    const zip = zipSync({ 'data.csv': bytes(CLEAN) });
    const view = new DataView(zip.buffer);
    view.setUint32(view.getUint32(zip.length - 6, true) + 24, size, true);
    return zip;
  };

  test('a zip is held to the size that it declares', async () => {
    await expect(read(declaring(2 ** 31))).rejects.toThrow(/more than 1 GB/);
    await expect(read(declaring(10))).rejects.toThrow(/is damaged/);
  });

  test('a large gzip file that declares more than 1 GB is refused before its end', async () => {
    const packed = gzipSync(new Uint8Array(60 * 2 ** 20), { level: 1 });
    new DataView(packed.buffer).setUint32(packed.length - 4, 2 ** 31, true);
    await expect(read(packed)).rejects.toThrow(/more than 1 GB/);
  });

  test('archives within archives end', async () => {
    await expect(read(gzipSync(gzipSync(gzipSync(gzipSync(bytes(CLEAN))))))).rejects.toThrow(
      /archive within archives/,
    );
  });

  const endless = (piece) => ({
    name: 'endless.csv',
    size: 1,
    async *open() {
      for (const chunk = bytes(piece.repeat(30_000)); ;) yield chunk;
    },
  });

  test('text without end stops at 10 million rows, and a row without end sooner', async () => {
    const drain = async (file) => {
      for await (const rows of (await openDelimited(file)).batches()) expect(rows).toBeDefined();
    };
    await expect(drain(endless('1\n'))).rejects.toThrow(/more than 10 million rows/);
    await expect(drain(endless('11'))).rejects.toThrow(/the row does not end/);
  });

  test('a large file of short lines is refused on opening', async () => {
    await expect(openDelimited({ ...endless('1,2\n'), size: 2 ** 29 })).rejects.toThrow(
      /more than 10 million rows/,
    );
  });

  test('a cube that declares more than 10 million cells is refused', async () => {
    const category = { index: Array.from({ length: 300 }, (_, i) => String(i)) };
    const cube = {
      id: ['a', 'b', 'c'],
      dimension: { a: { category }, b: { category }, c: { category } },
      value: {},
    };
    await expect(read(JSON.stringify(cube))).rejects.toThrow(/more than 10 million rows/);
  });
});

describe('damaged bytes', () => {
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(3),
      fc.array(fc.oneof(fc.nat(255), fc.constantFrom(...bytes('",;\t\n -+.:09=()'))), { maxLength: 3 }),
    ),
    { minLength: 1, maxLength: 5 },
  );
  const damage = (original, changes) => {
    const all = [...original];
    for (const [at, removed, inserted] of changes) all.splice(at % all.length, removed, ...inserted);
    return Uint8Array.from(all);
  };
  const outcome = (file) =>
    read(file).then(
      ({ dataset }) => printed(dataset),
      (error) => (error instanceof InputError ? undefined : Promise.reject(error)),
    );
  // Whether a code is a country depends on the labels beside it, which the damage alters.
  const withoutPlaces = (tidy) =>
    tidy
      ?.replace(/^("([^"]|"")*"|[^,]*),/gm, '')
      .split('\n')
      .sort();
  const rows = CLEAN.trim()
    .split('\n')
    .map((row) => row.split(','));

  test.each(
    Object.entries({
      tidy: bytes(CLEAN),
      'two-row header': bytes(
        text(
          'Deaths in Norway',
          ';Women;;Men;',
          'Age;2019;2020;2019;2020',
          '0-64;1;3;5,5;7 b',
          '65+;2;4;6;8',
        ),
      ),
      HMD: bytes(
        hmdFile(
          'Sweden, Population size (1-year)',
          'Year Age Female Male Total',
          '1914- 0 1 2 3',
          '1914+ 0 1 2 3',
          '1914+ 1+ . 2 3',
        ),
      ),
      Eurostat: bytes(
        text(
          'freq,unit,sex,age,geo\\TIME_PERIOD\t2019 \t2020 ',
          'A,YR,F,Y84,SE\t7.1 \t: ',
          'A,YR,F,Y_OPEN,SE\t6.5 bep\t6 ',
        ),
      ),
      'PC-Axis': bytes(PC_AXIS),
      'JSON-stat': bytes(JSON_STAT),
      xlsx: workbook({ rows }),
      xls: workbook({ rows }, 'biff8'),
    }),
  )('in %s end in a message or a dataset that prints and reads back', async (_, original) => {
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        const file = damage(original, changes);
        const [tidy, [inspection]] = [await outcome(file), await inspect(file)];
        expect(inspection.ready).toBe(tidy !== undefined);
        if (tidy) expect(withoutPlaces(await outcome(tidy))).toEqual(withoutPlaces(tidy));
      }),
      { numRuns: 80 },
    );
  });

  test.each(
    Object.entries({
      gzip: gzipSync(bytes(CLEAN), { mtime: 0 }),
      zip: zipSync({ 'a.csv': bytes(CLEAN) }, { level: 0, mtime: '2020-01-01' }),
    }),
  )('in %s never give other figures', async (_, original) => {
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        expect([undefined, CLEAN]).toContain(await outcome(damage(original, changes)));
      }),
    );
  });
});

test('rows are the same wherever the text is cut into pieces', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', ',', '"', '\n', '\r', ' ', 'å') });
  const table = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 });
  fc.assert(
    fc.property(
      table,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.integer({ min: 1, max: 9 }),
      (rows, end, size) => {
        const csv = rows.map((row) => row.map((own) => `"${own.replaceAll('"', '""')}"`).join(',')).join(end);
        const splitter = new RowSplitter(',');
        const pieces = csv.match(new RegExp(`[^]{1,${size}}`, 'g'));
        expect([...pieces.flatMap((piece) => splitter.push(piece)), ...splitter.push('', true)]).toEqual(
          rows,
        );
      },
    ),
  );
});
