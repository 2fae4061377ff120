import type { Cell } from '../basics/keys.ts';
import type { Words } from '../basics/message.ts';

export interface Axis {
  column: string;
  /** With its unit: "Years", "Share of life". */
  label: Words;
  /** Linear unless said. A linear `year` axis places a period such as 2018-2020 at its middle. */
  scale?: 'linear' | 'log' | 'category';
}

/** A chart is a view of one table of its report. Every string below, the texts apart, names a column. */
export interface Chart {
  id: string;
  title: Words;
  /** Text that says how to read the chart. */
  caption?: Words;
  table: string;
  mark: 'line' | 'area' | 'bar' | 'scatter';
  x: Axis;
  y: Axis;
  /** Keeps the rows that have one of the listed values in each named column. */
  where?: Record<string, Cell[]>;
  /** Columns of which one value shows at a time: the reader's choice, at first the report's `focus`. */
  pick?: string[];
  /** Each combination of values in these columns is one line, area or set of bars. */
  series?: string[];
  /** One small panel for each value. */
  facet?: string;
  /** An interval: a band around a line, or whiskers on a bar or point. */
  band?: { lower: string; upper: string };
  /** Holds `observed`, `imputed` or `forecast`. Each is drawn in its own way, and the forecast's start is marked. */
  phase?: string;
  /** Holds a value in the first year after a break. A line is not drawn across one, and a rule marks it. */
  breaks?: string;
  stacked?: boolean;
  /** Bars run from left to right, with `x` down the side. */
  horizontal?: boolean;
  /** Two panels of horizontal bars stand back to back, as a population pyramid. */
  backToBack?: boolean;
  /** Negative bars are hatched, so that their sign does not rest on colour or position alone. */
  hatchNegative?: boolean;
  /** Names each point of a scatter plot. */
  pointLabel?: string;
  /** A reference line: y = 0, or y = x on equal axes. */
  guide?: 'zero' | 'diagonal';
}
