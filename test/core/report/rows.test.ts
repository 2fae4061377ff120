import fc from 'fast-check';
import { expect, it } from 'vitest';
import { distinctCells, findNonFinite, keepColumns, Rows, rowsWhere } from '../../../core/report/rows.ts';

/** Long enough for several blocks, with a key of many values, one of few, figures with gaps and a mixed column. */
const rowsOfLength = (length) =>
  Array.from({ length }, (_, i) => [
    `area ${Math.floor(i / 7)}`,
    i % 3,
    i % 11 === 0 ? null : Math.sin(i),
    i % 2 ? '2018-2020' : 2019,
  ]);

it('gives back the rows that were put in, however reading and filling alternate', () => {
  fc.assert(
    fc.property(fc.constantFrom(0, 1, 4095, 4096, 4097, 9000), fc.nat(9000), (length, readAt) => {
      const plain = rowsOfLength(length);
      const rows = new Rows();
      plain.forEach((row, i) => {
        rows.push(row);
        if (i === readAt) expect(rows.at(-1)).toEqual(row);
      });
      expect(rows.length).toBe(length);
      expect(JSON.stringify([...rows])).toBe(JSON.stringify(plain));
      expect(rows.slice(4090, 4100)).toEqual(plain.slice(4090, 4100));
    }),
    { numRuns: 12 },
  );
});

it('filters, lists and drops columns as arrays do', () => {
  const plain = rowsOfLength(9000);
  const rows = Rows.from(plain);
  const tests = [
    { at: 0, values: ['area 585', 'area 1200'] },
    { at: 1, values: [0, 2] },
  ];
  const expected = plain.filter(([area, n]) => (area === 'area 585' || area === 'area 1200') && n !== 1);
  expect([...rowsWhere(rows, tests)]).toEqual(expected);
  expect([...rowsWhere(plain, tests)]).toEqual(expected);
  for (const at of [0, 1, 2, 3]) expect(distinctCells(rows, at)).toEqual(distinctCells(plain, at));
  expect(keepColumns(rows, [false, true, false, true]).at(8999)).toEqual([2, '2018-2020']);
});

it('does not take NaN for an empty cell', () => {
  const plain = rowsOfLength(5000);
  expect(findNonFinite(Rows.from(plain))).toBeUndefined();
  plain[4500][2] = NaN;
  expect(findNonFinite(Rows.from(plain))).toEqual({ row: plain[4500], at: 2 });
});
