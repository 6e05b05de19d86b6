// What the page asks of Python, and what comes back. The other side is pysrc/kvisits/bridge.
// Tasks and slots count from 1. Numbers that may pass 2^53 travel as text for BigInt.

export type Status = "feasible" | "infeasible" | "unknown";

/** Everything that the form holds. */
export interface Draft {
  text: string;
  problem: string;
  k: number;
  /** Whether the user or a link chose the problem. Otherwise it follows from the text. */
  chosen: boolean;
}

/** Lines of the text such as "slot: 1 day", by their key. Null removes one. */
export type Settings = Record<string, string | null>;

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
  start: string | null;
  /** How many visits each slot takes, as a list that repeats. */
  capacity: Float64Array;
  density: string | null;
}

export interface Decoded {
  text: string;
  notes: string[];
}

/** What the text sets, for the controls to show. */
export interface Controls {
  settings: Settings;
  /** The closed weekdays. Monday is 0. */
  closed: number[];
}

export interface Reading extends Controls {
  tasks: TaskData;
  notes: string[];
  /** Empty if the instance is too long for an address. */
  fragment: string;
  /** What the box is to hold in place of a link or JSON, and whether that chose the problem. */
  text: string | null;
  chosen: boolean;
}

export interface Progress {
  done: boolean;
  seconds: number;
  states: number;
  note: string;
  /** Whether there is a settled answer, or a better one, since the last outcome. */
  news: boolean;
}

/** Some slots of a schedule. A place is a slot counted from 1 within them. */
export interface Schedule {
  /** The task of each visit, in order of time. */
  visits: Int32Array;
  /** The place at which each visit starts, where that is not simply one visit in each. */
  places: Float64Array | null;
  length: number;
  /**
   * The wait that ends at each visit, and then each task's wait that is open at the end: the place
   * of the visit before (0 for the start, NaN if it is not known), and the deadline (0 for a visit
   * that the problem does not ask for).
   */
  since: Float64Array;
  deadlines: Float64Array;
  /** The number of the first slot. */
  first: string;
  /** Whether this is one window of a long cycle, so that others can be asked for. */
  windowed: boolean;
  /** The lengths of the prefix and the cycle. */
  prefix: number;
  cycle: string | null;
  primary: Uint8Array | null;
  /** The place of the first fault. No task is named for a slot that is overfull. */
  miss: { task: number | null; due: number } | null;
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

/** A timetable in words. */
export interface Plan {
  overview: string[];
  services: [asked: string, gets: string, extra: string][];
  agenda: [heading: string, label: string, text: string][];
  /** Whether the agenda reaches the end of the cycle. */
  whole: boolean;
  /** Whether its slots are long enough for a calendar. */
  forPeople: boolean;
}

export interface Outcome extends Verdict {
  seconds: number;
  states: number;
  steps: string[];
  notes: string[];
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
  timetable: Plan | null;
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

/** A fix for a timetable that changes a setting and leaves the tasks as they are. */
export interface Remedy {
  field: string;
  title: string;
  detail: string;
  proved: boolean;
}

export interface Explanation {
  conflict: Int32Array;
  /** Whether the conflict leaves out some of the tasks that the verdict names. */
  narrower: boolean;
  repairs: Repair[];
  remedies: Remedy[];
  unprovedConflict: Int32Array;
  unprovedRepairs: Int32Array;
}

export interface Requests {
  decode(given: { data: Uint8Array }): Decoded;
  change(given: { text: string; settings: Settings }): string;
  controls(given: { text: string }): Controls;
  read(given: { text: string; problem: string | null; k: number; tidy: boolean }): Reading;
  advance(given: { seconds: number; until_settled: boolean }): Progress;
  outcome(given: { stopped: boolean }): Outcome;
  explain(given: { seconds: number }): Progress | null;
  explanation(given: object): Explanation;
  repair(given: Repair): string;
  remedy(given: { field: string }): string;
  outlook(given: { seconds: number }): Outlook;
  shortfall(given: { cluster: number }): Shortfall | null;
  reductions(given: object): Reduction[];
  window(given: { start: string }): Schedule;
  judge(given: { text: string }): Judgement;
  export(given: { format: string }): string;
  spans(given: { counts: string[] }): string[];
  moments(given: { counts: string[] }): string[];
}
