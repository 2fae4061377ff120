import type { z } from 'zod';
import type { Dataset } from '../data/dataset.ts';
import type { Kind } from '../data/kinds.ts';
import type { Notices } from '../report/notices.ts';
import type { Report } from '../report/report.ts';
import type { Selection } from './selection.ts';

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

/** Work that can be shared out over processes. Its input and output must survive structured cloning. */
export interface Task<Input = never, Output = unknown> {
  name: string;
  run(input: Input): Output;
}

/** What the process that runs an analysis provides. */
export interface Runtime {
  /** `fraction` runs from 0 to 1. */
  progress(fraction: number, label: string): void;
  /** Runs a task on each input, perhaps in other processes, and reports progress. Outputs keep their order. */
  map<Input, Output>(task: Task<Input, Output>, inputs: Input[], label: string): Promise<Output[]>;
}

export interface RunContext<Options = unknown> extends Runtime {
  data: AnalysisData;
  select: Selection;
  options: Options;
  notices: Notices;
}

/** A report less its notices, which come from the context. */
export type Findings = Omit<Report, 'notices'>;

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
}

export function defineAnalysis<Schema extends z.ZodObject>(analysis: Analysis<Schema>): Analysis<Schema> {
  return analysis;
}
