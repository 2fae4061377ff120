import type { Picks } from '../basics/keys.ts';
import type { Words } from '../basics/message.ts';
import type { Runtime, Task } from '../basics/runtime.ts';
import type { z } from 'zod';
import type { Dataset } from '../dataset/dataset.ts';
import type { Kind } from '../dataset/kinds.ts';
import type { Notices } from '../basics/notices.ts';
import type { Report } from '../report/report.ts';
import type { Selection } from '../series/selection.ts';

/** The keys of a specification's `data`, and the kind of dataset that each takes. */
export const ROLE_KINDS = {
  mortality: 'mortality',
  prevalence: 'prevalence',
  survey: 'survey',
  transitions: 'transitions',
  measure: 'measure',
  burden: 'burden',
  standard: 'mortality',
  projection: 'mortality',
  life: 'expectancy',
  healthy: 'expectancy',
  covariate: 'covariate',
} as const satisfies Record<string, Kind>;

export type Role = keyof typeof ROLE_KINDS;
export type AnalysisData = { [R in Role]?: Dataset<(typeof ROLE_KINDS)[R]> };

/** Something that an analysis needs. Any one of `roles` supplies it. */
export interface InputNeed {
  label: string;
  help: string;
  roles: Role[];
  optional?: boolean;
  /** Not needed when data are given under one of these roles. */
  unless?: Role[];
}

/** A value that the data suggest adding to a list option, such as the year of a break. */
export interface Proposal {
  option: string;
  value: number;
  reason: string;
}

export interface RunContext<Options = unknown> extends Runtime {
  data: AnalysisData;
  select: Selection;
  options: Options;
  notices: Notices;
}

/** A report less its notices, which come from the context, and its headline, which `finding` states. */
export type Findings = Omit<Report, 'notices' | 'headline'> & {
  /** OLD FORM, to be deleted. */ headline?: Words;
};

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
  /** Fills in the options that follow from others, such as a preset's. A run keeps the outcome. */
  resolve?(options: z.output<Schema>): z.output<Schema>;
  /** What the wizard offers beside the options, before the run. */
  propose?(context: RunContext<z.output<Schema>>): Proposal[];
  /** Every task that `run` passes to `map`. */
  tasks?: Task[];
  run(context: RunContext<z.output<Schema>>): Findings | Promise<Findings>;
  /** The finding about the picked population, sex, year, age and indicator; with no picks, about the whole result. */
  finding?(basis: Basis<z.output<Schema>>, picks: Picks): Words;
}

export function defineAnalysis<Schema extends z.ZodObject>(analysis: Analysis<Schema>): Analysis<Schema> {
  return analysis;
}
