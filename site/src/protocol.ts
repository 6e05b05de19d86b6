// What the page asks of Python, and what comes back. The other side is pysrc/kvisits/bridge.
// Tasks and slots count from 1. Numbers that may pass 2^53 travel as text for BigInt.

export type Status = "feasible" | "infeasible" | "unknown";

/** Everything that the form holds. */
export interface Draft {
  text: string;
  problem: string;
  k: number;
}

/** One field of the instance. Each task has the same number of its `values`. */
export interface Column {
  field: string;
  noun: string;
  values: Float64Array;
}

export interface TaskData {
  problem: string;
  k: number;
  count: number;
  /** The first is the one that lists the tasks. */
  columns: [Column, ...Column[]];
  names: string[] | null;
  slot: string | null;
  density: string | null;
}

export interface Decoded {
  text: string;
  notes: string[];
}

export interface Reading {
  tasks: TaskData;
  notes: string[];
  /** Empty if the instance is too long for an address. */
  fragment: string;
  text: string | null;
}

export interface Progress {
  done: boolean;
  seconds: number;
  states: number;
  note: string;
}

export interface Schedule {
  slots: Int32Array;
  /**
   * The wait that ends in each of `slots`, and then each task's wait that is open at their end:
   * the place of the visit before (0 for the start, -1 if it lies before the window), and the
   * deadline (0 for a visit that the problem does not ask for).
   */
  since: Int32Array;
  deadlines: Float64Array;
  /** The number of the first of `slots`. */
  first: string;
  /** Whether `slots` is one window of a rule, so that others can be asked for. */
  windowed: boolean;
  /** The lengths of the prefix and the cycle. */
  prefix: number;
  cycle: string | null;
  primary: Uint8Array | null;
  miss: { task: number; visit: number; since: number; due: number } | null;
}

export interface Judgement {
  ok: boolean;
  sentence: string;
  schedule: Schedule;
}

/** Three sorted rows. `picks` has the second and third value for each entry of the first row. */
export interface Matching {
  tasks: Int32Array;
  rows: [Float64Array, Float64Array, Float64Array];
  picks: [Float64Array, Float64Array] | null;
}

export interface Verdict {
  status: Status;
  method: string;
  reason: string;
}

/** Cluster i owns the entries from starts[i] up to starts[i + 1] of every column. */
export interface Clusters extends Matching {
  starts: Int32Array;
  verdictOf: Int32Array;
  verdicts: Verdict[];
}

export interface Reduction {
  title: string;
  note: string;
  target: string;
  size: string;
  preview: string;
  fragment: string;
}

export interface Outcome extends Verdict {
  seconds: number;
  states: number;
  steps: string[];
  certified: boolean;
  /** Whether the answer comes by the paper's chain of reductions. */
  reduced: boolean;
  /** The formats in which it can be exported. */
  formats: string[];
  maxVisits: number | "infinity" | null;
  atLeast: number | null;
  culprits: Int32Array;
  setAside: Int32Array;
  schedule: Schedule | null;
  clusters: Clusters | null;
  matching: Matching | null;
}

/** The best pairing for the targets at fault: a deadline, a position and a target at each index. */
export interface Shortfall {
  triples: Matching["rows"];
  caption: string;
}

/** What is known of keeping the deadlines for ever, which `problem` asks. */
export interface Outlook {
  done: boolean;
  seconds: number;
  status: Status;
  sentence: string;
  problem: string;
}

export interface Repair {
  task: number;
  deadline: number;
}

export interface Explanation {
  conflict: Int32Array;
  repairs: Repair[];
  unprovedConflict: Int32Array;
  unprovedRepairs: Int32Array;
}

export interface Requests {
  decode(given: { data: Uint8Array }): Decoded;
  read(given: Draft & { tidy: boolean }): Reading;
  write(given: Partial<Repair>): string;
  advance(given: { seconds: number }): Progress;
  outcome(given: { stopped: boolean }): Outcome;
  explain(given: { seconds: number }): Progress | null;
  explanation(given: object): Explanation;
  outlook(given: { seconds: number }): Outlook;
  shortfall(given: { cluster: number }): Shortfall | null;
  reductions(given: object): Reduction[];
  window(given: { start: string }): Schedule;
  judge(given: { text: string }): Judgement;
  export(given: { format: string }): string;
  times(given: { slot: string; counts: string[] }): string[];
}
