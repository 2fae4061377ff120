import { range } from '../../core/basics/collections.ts';

/** A synthetic life table with Gompertz mortality, rounded as offices print it. P and D are a population and its deaths. */
export function printedTable(level = 1, starts = range(0, 100)) {
  const cumulative = (age) =>
    level * (0.003 * Math.min(age, 1) + 0.0002 * age + 0.0002 * (Math.exp(0.1 * age) - 1));
  const alive = (age) => 1e5 * Math.exp(-cumulative(age));
  const lived = (from, to) =>
    range(0, (to - from) * 20 - 1).reduce((sum, i) => sum + alive(from + (i + 0.5) / 20) / 20, 0);
  return starts.map((x, i) => {
    const end = starts[i + 1] ?? 125;
    const [l, d, L, T] = [alive(x), alive(x) - alive(end), lived(x, end), lived(x, 125)];
    const P = Math.round(L * (0.3 + 0.05 * Math.sin(x)));
    const age = i === starts.length - 1 ? `${x}+` : end - x > 1 ? `${x}-${end - 1}` : `${x}`;
    const rounded = { l: Math.round(l), d: Math.round(d), L: Math.round(L), T: Math.round(T) };
    return {
      x,
      age,
      ...rounded,
      q: +(d / l).toFixed(5),
      m: +(d / L).toFixed(6),
      e: +(T / l).toFixed(2),
      P,
      D: Math.round((P * d) / L),
    };
  });
}

export const ABRIDGED = [0, 1, ...range(1, 18).map((step) => 5 * step)];

/** A file for women in Malta in 2020, with a column for each entry: its heading, and its cell in a row of the table. */
export function fileOf(table, columns) {
  const cell = (pick, row) => (typeof pick === 'string' ? row[pick] : pick(row));
  const rows = table.map((row) =>
    ['Malta;F;2020', row.age, ...Object.values(columns).map((pick) => cell(pick, row))].join(';'),
  );
  return `${[['country;sex;year;age', ...Object.keys(columns)].join(';'), ...rows].join('\n')}\n`;
}
