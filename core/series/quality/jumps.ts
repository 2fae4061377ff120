import { msg } from '../../basics/message.ts';
import { warning, type Remark } from '../../basics/notices.ts';
import type { Kind } from '../../dataset/kinds.ts';
import { sum } from '../../numerics/summary.ts';
import { deathRate, type Cells } from './cells.ts';

/** Tells how a series has jumped since the year before. Each pair is one cell's row in the two years. */
type Jump = (cells: Cells, pairs: [number, number][]) => Remark | false;

const RATE_RATIO = 1.25;
const EXPECTANCY_STEP = 3;
/** With fewer deaths, a change of a quarter is within chance. */
const STEADY_DEATHS = 50;
/** Standard errors of the mean change. Among thousands of small areas, fewer are reached by chance. */
const BEYOND_CHANCE = 6;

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
  const steady = pairs.filter(([before]) => !(cells.number('deaths', before) < STEADY_DEATHS));
  const chance =
    Math.sqrt(sum(steady.map(([before]) => 2 / cells.number('deaths', before) || 0))) / steady.length;
  const ratios = steady
    .map(([before, after]) => Math.log(ratio(before, after)))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  return (
    ratios.length >= 3 &&
    Math.abs(ratios[ratios.length >> 1]) > Math.max(Math.log(RATE_RATIO), BEYOND_CHANCE * chance) &&
    warning(
      'mortality-jump',
      'years',
      msg('The mortality data jump: at most ages they differ by over a quarter from the year before.'),
      { advice: msg('Unless one of the two years had a crisis, check their units and coverage.') },
    )
  );
};

const expectancyJump: Jump = (cells, pairs) =>
  pairs.some(
    ([before, after]) =>
      Math.abs(cells.number('value', after) - cells.number('value', before)) > EXPECTANCY_STEP,
  ) &&
  warning(
    'expectancy-jump',
    'years',
    msg('The expectancy jumps by over {years} years from the year before.', { years: EXPECTANCY_STEP }),
  );

const JUMPS: Partial<Record<Kind, Jump>> = {
  mortality: mortalityJump,
  expectancy: expectancyJump,
};

/** Compares the rows of one population and sex in two consecutive years. */
export function jumpBetween(cells: Cells, before: number[], after: number[]): Remark | false {
  const jump = JUMPS[cells.dataset.kind];
  if (!jump) return false;
  const [ages, measures] = [cells.column('age'), cells.column('measure')];
  const cellOf = (row: number): number =>
    ages.codes[row] * (measures.labels.length + 1) + measures.codes[row];
  const earlier = new Map<number, number>();
  for (const row of before) earlier.set(cellOf(row), row);
  const pairs: [number, number][] = [];
  for (const row of after) {
    const paired = earlier.get(cellOf(row));
    if (paired !== undefined) pairs.push([paired, row]);
  }
  return jump(cells, pairs);
}
