import { expect, it } from 'vitest';
import { range } from '../../../core/basics/collections.ts';
import { Random } from '../../../core/numerics/random.ts';
import { Draft } from '../../../core/reading/mapping/draft.ts';
import { CodeSink, NumberSink } from '../../../core/reading/microdata/sinks.ts';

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
