import { groupBy } from '../../basics/collections.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { deathRate, type Cells } from './cells.ts';

/** Tells how a series has jumped since the year before. Each pair is one cell's row in the two years. */
type Jump = (cells: Cells, pairs: [number, number][]) => string | false;

const RATE_RATIO = 1.25;
const SHARE_STEP = 0.05;
const EXPECTANCY_STEP = 3;
/** With fewer deaths, a change of a quarter is within chance. */
const STEADY_DEATHS = 50;

const mortalityJump: Jump = (cells, pairs) => {
  const ratio = (before: number, after: number): number => {
    const ofRates = deathRate(cells, after) / deathRate(cells, before);
    if (!Number.isNaN(ofRates)) return ofRates;
    const counts = ['deaths', 'exposure', 'stockStart', 'stockEnd'];
    return (
      counts.map((name) => cells.number(name, after) / cells.number(name, before)).find(Number.isFinite) ??
      NaN
    );
  };
  const ratios = pairs
    .filter(([before]) => !(cells.number('deaths', before) < STEADY_DEATHS))
    .map(([before, after]) => Math.log(ratio(before, after)))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  return (
    ratios.length >= 3 &&
    Math.abs(ratios[ratios.length >> 1]) > Math.log(RATE_RATIO) &&
    'The figures jump: at most ages they differ by over a quarter from the year before.'
  );
};

const shareJump: Jump = (cells, pairs) => {
  const shares = (side: 0 | 1): number[] => {
    const rows = pairs.map((pair) => pair[side]);
    if (cells.has('share')) return rows.map((row) => cells.number('share', row));
    const ages = groupBy(rows, (row) => cells.text('age', row));
    return rows.map(
      (row) =>
        cells.number('count', row) /
        (ages.get(cells.text('age', row)) ?? []).reduce((sum, own) => sum + cells.number('count', own), 0),
    );
  };
  const [before, after] = [shares(0), shares(1)];
  const states = groupBy(pairs.keys(), (i) => cells.text('state', pairs[i][0]));
  const steps = [...states.values()].map(
    (own) => own.reduce((sum, i) => sum + after[i] - before[i], 0) / own.length,
  );
  return (
    steps.some((step) => Math.abs(step) > SHARE_STEP) &&
    "The shares jump: a state's share moves by over 5 points, on average over the ages, from the year before. The question may have changed."
  );
};

const expectancyJump: Jump = (cells, pairs) =>
  pairs.some(
    ([before, after]) =>
      Math.abs(cells.number('value', after) - cells.number('value', before)) > EXPECTANCY_STEP,
  ) && `The expectancy jumps by over ${EXPECTANCY_STEP} years from the year before.`;

const JUMPS: Partial<Record<Kind, Jump>> = {
  mortality: mortalityJump,
  prevalence: shareJump,
  expectancy: expectancyJump,
};

/** Compares the rows of one population and sex in two consecutive years. */
export function jumpBetween(cells: Cells, before: number[], after: number[]): string | false {
  const jump = JUMPS[cells.dataset.kind];
  if (!jump) return false;
  const cellOf = (row: number): string =>
    `${cells.text('age', row)} ${cells.text('state', row)}${cells.text('measure', row)}`;
  const earlier = new Map(before.map((row) => [cellOf(row), row]));
  const pairs = after.map((row): [number, number] => [earlier.get(cellOf(row)) ?? -1, row]);
  return jump(
    cells,
    pairs.filter(([row]) => row >= 0),
  );
}
