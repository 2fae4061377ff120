import { expect, it } from 'vitest';
import { range } from '../../../core/basics/collections.ts';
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
