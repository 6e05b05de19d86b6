// A schedule indexed for drawing: each task's visits, the waits between them, and the lanes.
// A place is a slot counted from 1 within the schedule at hand, which may be a window of a cycle.

import type { Schedule } from "../protocol";
import type { Tasks } from "../tasks";
import { at, range, rank } from "../ui/numbers";

/** Up to this many lanes are in view at once. */
export const MOST_LANES = 16;
/** Visits in the same slot are stacked in up to this many rows. The lanes show all of them. */
export const MOST_ROWS = 5;

export interface Visit {
  task: number;
  place: number;
  /** Its row in the stack of a slot, from 0. */
  row: number;
}

export interface Wait {
  /** The number of the visit that ends the wait. Unknown in a later window. */
  visit: number | null;
  /** The place of the visit before: 0 for the start, and null if it is not known. */
  since: number | null;
  /** The place of the visit, or null if the schedule at hand ends first. */
  until: number | null;
  /** Null for a visit that the problem does not ask for. */
  deadline: number | null;
}

export class Timeline {
  readonly length: number;
  readonly first: bigint;
  /** The most visits that are under way at once. */
  readonly depth: number;
  private readonly rows: number[] = [];
  private readonly longest: number = 1;
  /** The visits sorted by task: where each task's run begins, and their indices and places. */
  private readonly starts: Int32Array;
  private readonly indices: Int32Array;
  private readonly places: Float64Array;
  private readonly laneTasks: Int32Array;
  private readonly taskLanes: Int32Array;

  constructor(
    readonly tasks: Tasks,
    readonly schedule: Schedule,
  ) {
    const { visits, places } = schedule;
    this.length = schedule.length;
    this.first = BigInt(schedule.first);
    this.starts = runStarts(visits, tasks.count);
    this.indices = new Int32Array(visits.length);
    this.places = new Float64Array(visits.length);
    const next = this.starts.slice();
    visits.forEach((task, index) => {
      this.indices[at(next, task)] = index;
      this.places[at(next, task)] = places?.[index] ?? index + 1;
      next[task] = at(next, task) + 1;
    });
    const freeFrom: number[] = [];
    for (const [index, place] of places?.entries() ?? []) {
      const length = tasks.length(at(visits, index));
      const free = freeFrom.findIndex((from) => from <= place);
      this.rows.push(free < 0 ? freeFrom.length : free);
      freeFrom[at(this.rows, index)] = place + length;
      this.longest = Math.max(this.longest, length);
    }
    this.depth = Math.max(1, freeFrom.length);
    // Many lanes go in order of first visit, so that lanes in view belong to slots in view.
    const byFirstVisit = tasks.count > MOST_LANES && !schedule.windowed;
    this.laneTasks = laneOrder(byFirstVisit ? visits : new Int32Array(), tasks.count);
    this.taskLanes = new Int32Array(tasks.count + 1);
    for (let lane = 0; lane < tasks.count; lane++) this.taskLanes[at(this.laneTasks, lane)] = lane;
  }

  visit(index: number): Visit {
    const { visits, places } = this.schedule;
    return {
      task: at(visits, index),
      place: places?.[index] ?? index + 1,
      row: at(this.rows, index),
    };
  }

  /** How many visits start before a place. */
  visitsBefore(place: number): number {
    const { places } = this.schedule;
    return places ? rank(places, place) : Math.max(0, Math.min(place - 1, this.length));
  }

  /** The visits that are under way in some places. */
  underWay(from: number, to = from): Visit[] {
    return range(this.visitsBefore(from - this.longest + 1), this.visitsBefore(to + 1))
      .map((index) => this.visit(index))
      .filter(({ task, place }) => place + this.tasks.length(task) > from);
  }

  isClosed(place: number): boolean {
    const { capacity } = this.tasks.data;
    return at(capacity, Number((this.slotAt(place) - 1n) % BigInt(capacity.length))) === 0;
  }

  slotAt(place: number): bigint {
    return this.first + BigInt(place - 1);
  }

  taskIn(lane: number): number {
    return at(this.laneTasks, lane);
  }

  laneOf(task: number): number {
    return at(this.taskLanes, task);
  }

  /** "primary" or "secondary" in a 2-Visits schedule, and otherwise null. */
  role(place: number): "primary" | "secondary" | null {
    const { primary } = this.schedule;
    return primary && (primary[place - 1] ? "primary" : "secondary");
  }

  /** The places at which a task's visits start. */
  visits(task: number): Float64Array {
    return this.places.subarray(at(this.starts, task), at(this.starts, task + 1));
  }

  /** The wait before a task's visit with this index. One past its last visit gives the open wait. */
  wait(task: number, index: number): Wait {
    const { visits, since, deadlines } = this.schedule;
    const until = this.visits(task)[index] ?? null;
    const entry =
      until === null ? visits.length + task - 1 : at(this.indices, at(this.starts, task) + index);
    return {
      visit: this.first === 1n ? index + 1 : null,
      since: Number.isNaN(since[entry]) ? null : at(since, entry),
      until,
      deadline: at(deadlines, entry) || null,
    };
  }

  /** The wait before the visit to a task that is under way at a place. */
  waitBefore(task: number, place: number): Wait {
    return this.wait(task, rank(this.visits(task), place + 1) - 1);
  }
}

/** Where each task's run begins, when the visits are sorted by task. */
function runStarts(visits: Int32Array, tasks: number): Int32Array {
  const starts = new Int32Array(tasks + 2);
  for (const task of visits) starts[task + 1] = at(starts, task + 1) + 1;
  for (let task = 1; task <= tasks + 1; task++)
    starts[task] = at(starts, task) + at(starts, task - 1);
  return starts;
}

/** The tasks in the order in which they first appear, then the rest by number. */
function laneOrder(visits: Int32Array, tasks: number): Int32Array {
  const order = new Int32Array(tasks);
  const seen = new Uint8Array(tasks + 1);
  let lanes = 0;
  const add = (task: number) => {
    if (!seen[task]) order[lanes++] = task;
    seen[task] = 1;
  };
  for (const task of visits) add(task);
  for (let task = 1; task <= tasks; task++) add(task);
  return order;
}
