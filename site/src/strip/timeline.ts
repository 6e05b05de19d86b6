// A schedule indexed for drawing: each task's visits, the waits between them, and the lanes.
// A place is a slot counted from 1 within the schedule at hand, which may be a window of a rule.

import type { Schedule } from "../protocol";
import type { Tasks } from "../tasks";
import { at, rank } from "../ui/numbers";

/** Up to this many lanes are in view at once. */
export const MOST_LANES = 16;

export interface Wait {
  /** The number of the visit that ends the wait. Unknown in a later window. */
  visit: number | null;
  /** The place of the visit before: 0 for the start, and null if it is before the window. */
  since: number | null;
  /** The place of the visit, or null if the schedule at hand ends first. */
  until: number | null;
  /** Null for a visit that the problem does not ask for. */
  deadline: number | null;
}

export class Timeline {
  readonly length: number;
  readonly first: bigint;
  private readonly starts: Int32Array;
  private readonly places: Int32Array;
  private readonly laneTasks: Int32Array;
  private readonly taskLanes: Int32Array;

  constructor(
    readonly tasks: Tasks,
    readonly schedule: Schedule,
  ) {
    const { slots } = schedule;
    this.length = slots.length;
    this.first = BigInt(schedule.first);
    this.starts = runStarts(slots, tasks.count);
    this.places = new Int32Array(slots.length);
    const next = this.starts.slice();
    for (let place = 1; place <= slots.length; place++) {
      const task = at(slots, place - 1);
      this.places[at(next, task)] = place;
      next[task] = at(next, task) + 1;
    }
    // Many lanes go in order of first visit, so that lanes in view belong to slots in view.
    const byFirstVisit = tasks.count > MOST_LANES && !schedule.windowed;
    this.laneTasks = laneOrder(byFirstVisit ? slots : new Int32Array(), tasks.count);
    this.taskLanes = new Int32Array(tasks.count + 1);
    for (let lane = 0; lane < tasks.count; lane++) this.taskLanes[at(this.laneTasks, lane)] = lane;
  }

  taskAt(place: number): number {
    return at(this.schedule.slots, place - 1);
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

  visits(task: number): Int32Array {
    return this.places.subarray(at(this.starts, task), at(this.starts, task + 1));
  }

  /** The wait before a task's visit with this index. One past its last visit gives the open wait. */
  wait(task: number, index: number): Wait {
    const until = this.visits(task)[index] ?? null;
    const entry = (until ?? this.length + task) - 1;
    const since = at(this.schedule.since, entry);
    return {
      visit: this.first === 1n ? index + 1 : null,
      since: since < 0 ? null : since,
      until,
      deadline: at(this.schedule.deadlines, entry) || null,
    };
  }

  waitEndingAt(place: number): Wait {
    const task = this.taskAt(place);
    return this.wait(task, rank(this.visits(task), place));
  }
}

/** Where each task's run begins, when the places are sorted by task. */
function runStarts(slots: Int32Array, tasks: number): Int32Array {
  const starts = new Int32Array(tasks + 2);
  for (const task of slots) starts[task + 1] = at(starts, task + 1) + 1;
  for (let task = 1; task <= tasks + 1; task++)
    starts[task] = at(starts, task) + at(starts, task - 1);
  return starts;
}

/** The tasks in the order in which they first appear, then the rest by number. */
function laneOrder(slots: Int32Array, tasks: number): Int32Array {
  const order = new Int32Array(tasks);
  const seen = new Uint8Array(tasks + 1);
  let lanes = 0;
  const add = (task: number) => {
    if (!seen[task]) order[lanes++] = task;
    seen[task] = 1;
  };
  for (const task of slots) add(task);
  for (let task = 1; task <= tasks; task++) add(task);
  return order;
}
