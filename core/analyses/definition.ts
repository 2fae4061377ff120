import type { z } from 'zod';
import { InputError } from '../basics/errors.ts';
import { quoted, suggestion } from '../basics/text.ts';
import type { Picks, SeriesKey } from '../basics/keys.ts';
import type { Words } from '../basics/message.ts';
import type { Notice } from '../basics/notices.ts';
import type { Runtime, Task } from '../basics/runtime.ts';
import type { Report } from '../report/report.ts';
import type { InputNeed, Role, SeriesContext } from '../series/context.ts';
import type { BulletinPlan, Scope } from './bulletins/plan.ts';
import type { CheckContext, Lack, Problem } from './checks/problem.ts';
import { BOUNDARIES_NEED } from './maps.ts';

/** A value that the data suggest adding to a list option, such as the year of a break. */
export interface Proposal {
  option: string;
  value: number;
  reason: string;
  /** Of a break: the data that it lies in and the series that show it, so that it can be marked for those alone. */
  role?: Role;
  series?: Pick<SeriesKey, 'population' | 'sex'>[];
}

export type RunContext<Options = unknown> = SeriesContext<Options> & Runtime;

/** A report less its notices, which come from the context, and its headline, which `finding` states. */
export type Findings = Omit<Report, 'notices' | 'headline'>;

/** All that a stored result offers for stating its finding. */
export type Basis<Options = unknown> = Pick<Report, 'tables' | 'labels' | 'focus' | 'about'> & {
  options: Options;
};

export interface Analysis<Schema extends z.ZodObject = z.ZodObject> {
  id: string;
  /** Goes up whenever the same inputs, options and seed would give other figures. */
  methodVersion: number;
  title: string;
  /** What the wizard starts from. */
  question: string;
  summary: string;
  group: 'estimate' | 'explain' | 'forecast';
  inputs: InputNeed[];
  /** A strict object whose every field is made by `option`. */
  options: Schema;
  /** The shared options that have no meaning here, each with the reason. The manual prints them. */
  without?: Record<string, string>;
  /** Fills in the options that follow from others. A run keeps the outcome. */
  resolve?(options: z.output<Schema>): z.output<Schema>;
  /**
   * What is wrong with the options, given each other and the data. It must be quick: the wizard asks at each key press.
   * The shared options and the two sides bring their own checks.
   */
  check?(context: CheckContext<z.output<Schema>>): Problem[];
  /** The choices that the data do not allow. The wizard does not offer them, and to choose one is a problem. */
  lacks?(context: CheckContext<z.output<Schema>>): Lack[];
  /** Prepares the series as `run` would, and no more. The wizard's review shows the warnings that this gives. */
  prepare?(context: RunContext<z.output<Schema>>): unknown;
  /** What the wizard offers beside the options, before the run. */
  propose?(context: RunContext<z.output<Schema>>): Proposal[];
  /** The change of options that mends one of its own notices. */
  remedy?(notice: Notice, context: CheckContext<z.output<Schema>>): Record<string, unknown> | undefined;
  /** Every task that `run` passes to `map`. */
  tasks?: Task[];
  /** Whether these options leave so little to share that no further process need be started ahead. */
  worksAlone?(options: z.output<Schema>): boolean;
  run(context: RunContext<z.output<Schema>>): Findings | Promise<Findings>;
  /** The finding about the picked population, sex, year, age and indicator; with no picks, about the whole result. */
  finding(basis: Basis<z.output<Schema>>, picks: Picks): Words;
  /** What its bulletin says and shows. What is left out has a default, made from the finding and the first exhibits. */
  bulletin?(basis: Basis<z.output<Schema>>, scope: Scope): Partial<BulletinPlan>;
}

export function defineAnalysis<Schema extends z.ZodObject>(analysis: Analysis<Schema>): Analysis<Schema> {
  return { ...analysis, inputs: [...analysis.inputs, BOUNDARIES_NEED] };
}

export function unknownAnalysis(id: string, known: string[]): InputError {
  return new InputError(`There is no analysis ${quoted(id)}. ${suggestion(id, known)}`);
}
