import { expect, it } from 'vitest';
import { range } from '../../../core/basics/collections.ts';
import { Random } from '../../../core/numerics/random.ts';
import { compact, sideBySide } from '../../../core/dataset/columns.ts';
import { folded, wordsOf } from '../../../core/dataset/words.ts';
import { shortDecimal } from '../../../core/reading/labels/number.ts';
import { Draft } from '../../../core/reading/mapping/draft.ts';
import { CodeSink, NumberSink } from '../../../core/reading/microdata/sinks.ts';
import { lines, read, text } from '../../support/reading.ts';

const ROWS = range(0, 5000);

it('keeps every row of a table that is longer than it seemed, and leaves missing what was not written', () => {
  const draft = new Draft(10);
  const isWritten = (row) => row % 1700 === 3;
  for (const row of ROWS) {
    draft.length++;
    draft.number('exposure').set(row, row);
    if (!isWritten(row)) continue;
    draft.number('deaths').set(row, 0);
    draft.text('flag').set(row, 'b');
  }
  const { exposure, deaths, flag } = draft.dataset('mortality').columns;
  expect([...exposure.values]).toEqual(ROWS);
  expect([...deaths.values]).toEqual(ROWS.map((row) => (isWritten(row) ? 0 : NaN)));
  expect([...flag.codes]).toEqual(ROWS.map((row) => (isWritten(row) ? 0 : -1)));
});

it('keeps every record of a survey that is longer than it seemed', () => {
  const sinks = [new CodeSink(10), new NumberSink({ name: 'weight', valueLabels: new Map() }, new Map(), 10)];
  for (const sink of sinks) for (const row of ROWS) sink.add(String(row));
  expect(sinks.map((sink) => [...sink.finish('.')])).toEqual([ROWS, ROWS]);
});

it('gives cells the same codes in bulk as one by one, though their numbers or hashes are alike', () => {
  const kinds = [
    '7',
    '07',
    '007',
    '',
    ' 7',
    '7.0',
    '100007',
    '165543',
    '999999999',
    '1999999999',
    'a',
    'ab',
    '0',
    '00',
  ];
  const random = new Random(1);
  const cells = ROWS.map((row) =>
    row % 2 ? kinds[random.index(kinds.length)] : row % 4 ? `${random.index(1e6)}` : `x${random.index(1e5)}`,
  );
  let at = 0;
  const bounds = Int32Array.from(cells.flatMap((cell) => [at, (at += cell.length)]));
  const [bulk, single] = [new CodeSink(10), new CodeSink(10)];
  for (let pass = 0; pass < 2; pass++) {
    bulk.addCells({ text: cells.join(''), bounds, first: 0, step: 2, count: cells.length });
    for (const cell of cells) single.add(cell);
  }
  expect([bulk.labels, bulk.finish()]).toEqual([single.labels, single.finish()]);
});

it('reads a short decimal exactly as Number does, and leaves any other text', () => {
  const random = new Random(1, 'decimals');
  for (let trial = 0; trial < 5000; trial++) {
    const cell = (random.uniform() * 10 ** random.index(8)).toFixed(random.index(8));
    expect(shortDecimal(`,${cell},`, 1, cell.length + 1)).toBe(Number(cell));
  }
  for (const cell of ['', '.', '.5', '5.', '1.2.3', '-1', '1e3', ' 1', '1,5', '1234567890.123456'])
    expect(shortDecimal(cell), cell).toBeNaN();
});

it('finds the same words in ASCII text as in any other', () => {
  const random = new Random(1, 'words');
  for (let trial = 0; trial < 5000; trial++) {
    const cell = String.fromCharCode(...range(0, random.index(12)).map(() => 32 + random.index(95)));
    expect(wordsOf(cell)).toBe(
      folded(cell)
        .replace(/[^\p{L}\p{N}]+/gu, ' ')
        .trim(),
    );
  }
});

it('compacts any labels to those in use, in order of first appearance', () => {
  const random = new Random(1, 'labels');
  for (let trial = 0; trial < 5000; trial++) {
    const given = range(0, random.index(3)).map(() => ['a', 'b', 'c', ''][random.index(4)]);
    const codes = Int32Array.from(range(1, 8), () => random.index(given.length + 1) - 1);
    const cells = [...codes].map((code) => given[code] ?? '');
    const column = compact(codes, given, random.uniform() < 0.5);
    expect([...column.codes].map((code) => column.labels[code] ?? '')).toEqual(cells);
    expect(column.labels).toEqual([...new Set(cells.filter(Boolean))]);
  }
});

const counts = (quantity, ...rows) =>
  text(`population,sex,year,age,${quantity},flag`, ...rows.map((row) => `Skåne,female,2019,${row}`));
const DEATHS = counts('deaths', '0-64,1,', '65+,2,');

it.each([
  ['in the same order', ['0-64,10,', '65+,20,'], ['0-64,1,10', '65+,2,20']],
  ['in another order', ['65+,20,', '0-64,10,'], ['0-64,1,10', '65+,2,20']],
  ['with a flag of its own', ['0-64,10,', '65+,20,p'], ['0-64,1,10,', '65+,2,20,p']],
  ['with a row less', ['0-64,10,'], ['0-64,1,10', '65+,2,']],
])('joins deaths with a file of exposure %s', async (_, rows, expected) => {
  expect((await lines([DEATHS, counts('exposure', ...rows)])).slice(1)).toEqual(
    expected.map((row) => `Skåne,female,2019,${row}`),
  );
});

it('names the duplicates of files that have the same rows', async () => {
  await expect(read([DEATHS, DEATHS])).rejects.toThrow(/b\.txt, row 2.* duplicate: deaths .* a\.txt/);
  const twice = (quantity) => counts(quantity, '0-64,1,', '65+,2,', '65+,3,');
  await expect(read([twice('deaths'), twice('exposure')])).rejects.toThrow(
    /a\.txt, row 4.* duplicate: deaths.*b\.txt, row 4.* duplicate: exposure/s,
  );
});

it('sets datasets side by side only if their labels agree', () => {
  const part = (quantity, labels) => ({
    kind: 'mortality',
    length: 2,
    columns: {
      sex: { type: 'text', codes: Int32Array.of(0, 1), labels },
      [quantity]: { type: 'number', values: Float64Array.of(1, 2) },
    },
  });
  const deaths = part('deaths', ['female', 'male']);
  const joined = sideBySide([deaths, part('exposure', ['female', 'male'])], 'origin');
  expect(Object.keys(joined.columns)).toEqual(['sex', 'deaths', 'exposure']);
  expect(sideBySide([deaths, part('exposure', ['male', 'female'])], 'origin')).toBeUndefined();
});
