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
