// The tasks of the open instance, as every view names and measures them.

import { type Problem, problemNamed } from "./catalogue";
import type { Job } from "./job";
import type { Column, TaskData } from "./protocol";
import { RealTimes } from "./real-times";
import { type Child, el } from "./ui/dom";
import { at, count, number, range } from "./ui/numbers";
import { spotlight } from "./ui/spotlight";
import { tagsFor } from "./ui/tags";

const MOST_VALUES = 8;
/** More tasks than this are told apart by number. */
const MOST_TAGGED = 500;

export class Tasks {
  readonly count: number;
  readonly named: boolean;
  readonly problem: Problem;
  /** How long so many slots last, and when the slot of a number is. */
  readonly spans: RealTimes;
  readonly moments: RealTimes;
  private readonly lengths: Float64Array | undefined;
  private readonly tags: string[];
  /** Whether real times stand in place of counts of slots, and not beside them. */
  readonly inTime: boolean;

  constructor(
    readonly data: TaskData,
    job: Job,
  ) {
    const timed = data.slot !== null;
    this.spans = new RealTimes(timed, (counts) => job.ask("spans", { counts }));
    this.moments = new RealTimes(timed, (counts) => job.ask("moments", { counts }));
    this.lengths = this.column("lengths")?.values;
    this.count = data.count;
    this.named = data.names !== null;
    this.tags = data.names && data.count <= MOST_TAGGED ? tagsFor(data.names) : [];
    this.problem = problemNamed(data.problem);
    const unit = /^1 (day|week|month|year)$/.test(data.slot ?? "");
    this.inTime = timed && this.width === 1 && (this.timetabled || unit);
  }

  /** Whether the problem asks for a schedule, and not for a matching. */
  get scheduled(): boolean {
    return this.problem.answer !== "matching";
  }

  /** Whether the problem ends after k visits to each task. */
  get finite(): boolean {
    return this.problem.answer === "schedule";
  }

  get timetabled(): boolean {
    return this.problem.answer === "timetable";
  }

  /** How many slots a visit to the task takes. */
  length(task: number): number {
    return this.lengths?.[task - 1] ?? 1;
  }

  name(task: number): string {
    return this.data.names?.[task - 1] || `${this.scheduled ? "Task" : "Entry"} ${task}`;
  }

  /** The few characters that stand for a task where its name does not fit. */
  tag(task: number, numberSign = ""): string {
    return this.tags[task - 1] ?? numberSign + task;
  }

  /** How many deadlines each task was given. */
  get width(): number {
    return this.data.columns[0].values.length / this.count;
  }

  column(field: string): Column | undefined {
    return this.data.columns.find((column) => column.field === field);
  }

  /** The first of the deadlines that a task was given. */
  deadline(task: number): number {
    return at(this.data.columns[0].values, (task - 1) * this.width);
  }

  /** All the deadlines of a task, in a few words. */
  deadlines(task: number): string {
    const { width, data } = this;
    const row = range(0, Math.min(width, MOST_VALUES)).map((i) =>
      number(at(data.columns[0].values, (task - 1) * width + i)),
    );
    const thresholds = this.column("thresholds")?.values;
    if (!thresholds) return row.join(", ") + (width > row.length ? ", …" : "");
    return `${row[0]} for ${count(at(thresholds, task - 1), "visit")}, then ${row[1]}`;
  }

  span(slots: number): Child {
    return this.spans.known ? this.spans.text(slots) : count(slots, "slot");
  }

  /** So many slots as a time, or else as `counted` with any time in brackets. */
  amount(slots: number, counted: Child = number(slots)): Child[] {
    return this.inTime ? [this.spans.text(slots)] : [counted, this.aside(slots)];
  }

  /** What a task asks for: its deadline, and then any least gap and length. */
  limits(task: number): [Child[], ...Child[][]] {
    const [deadline, length] = [this.deadline(task), this.length(task)];
    const gap = this.column("min_gaps")?.values[task - 1] ?? 1;
    const exact = gap > 1 && gap === deadline;
    return [
      [exact && "exactly ", ...this.amount(deadline, this.deadlines(task))],
      ...(gap > 1 && !exact ? [["least gap ", ...this.amount(gap)]] : []),
      ...(length > 1 ? [["takes ", this.span(length)]] : []),
    ];
  }

  /** The real time of so many slots in brackets, if slots have a length. */
  aside(slots: number | bigint, times = this.spans): Child {
    return times.known && el("span", { class: "time" }, " (", times.text(slots), ")");
  }

  /** A task's name and deadline, lit together with the task in the other views. */
  chip(task: number): HTMLElement {
    const name = el("span", { class: "name" }, this.name(task));
    const [deadline, ...others] = this.limits(task);
    const rest = others.flatMap((limit) => [", ", ...limit]);
    const parts = [name, " ", el("b", {}, ...deadline), ...rest];
    return spotlight.dress(el("li", { class: "chip", "data-task": task }, ...parts));
  }
}
