// The schedule without a canvas: as a table for screen readers, in rows for paper, and as one line.

import { copy } from "../ui/clipboard";
import { type Child, el, put } from "../ui/dom";
import { count, number, range } from "../ui/numbers";
import { Pager } from "../ui/pager";
import { spotlight } from "../ui/spotlight";
import type { Timeline } from "./timeline";

const ROWS = 50;
const MOST_PRINTED = 2000;

export function scheduleTable(timeline: Timeline): Child[] {
  const timed = timeline.tasks.times.known;
  const heads = ["Slot", timed && "Time", "Task", "Visit", "Wait", "Deadline"];
  const head = el("tr", {}, ...heads.map((text) => text && el("th", { scope: "col" }, text)));
  const body = el("tbody");
  const pager = new Pager("slots", timeline.length, ROWS, (indices) =>
    put(body, ...indices.map((index) => row(timeline, index + 1))),
  );
  const caption = el("caption", { class: "unseen" }, "The task in each slot");
  const table = el("table", { class: "slots" }, caption, el("thead", {}, head), body);
  const frame = { class: "table-frame", tabindex: 0, role: "group", "aria-label": "Slots" };
  return [pager.element, el("div", frame, table)];
}

function row(timeline: Timeline, place: number): HTMLElement {
  const { tasks } = timeline;
  const [task, slot] = [timeline.taskAt(place), timeline.slotAt(place)];
  const { visit, since, deadline } = timeline.waitEndingAt(place);
  const late = since !== null && deadline !== null && place - since > deadline;
  const cells = [
    tasks.times.known && tasks.times.text(slot),
    tasks.name(task),
    [visit && number(visit), timeline.role(place)].filter(Boolean).join(", ") || "–",
    since === null ? "–" : number(place - since) + (late ? ", too long" : ""),
    deadline === null ? "–" : number(deadline),
  ];
  const head = el("th", { scope: "row" }, number(slot));
  const data = cells.map((cell) => cell && el("td", {}, cell));
  return spotlight.dress(el("tr", { "data-task": task }, head, ...data));
}

/** Copy the tasks by number, as "Check my schedule" reads them: a | stands before a cycle. */
export function copyLine(timeline: Timeline): void {
  const { slots, prefix, cycle, windowed } = timeline.schedule;
  const whole = cycle !== null && !windowed;
  const parts = whole
    ? [slots.subarray(0, prefix), slots.subarray(prefix, prefix + Number(cycle))]
    : [slots];
  const line = parts.map((part) => part.join(" ")).join(" | ");
  const shown = `slots ${number(timeline.first)} to ${number(timeline.slotAt(timeline.length))}`;
  copy(
    line.trim(),
    `Copied ${windowed ? shown : "the schedule"}, as the task's number for each slot.`,
  );
}

/** How many places go on paper: of a repeating schedule, the prefix and one round. */
export function printedLength({ schedule, length }: Timeline): number {
  const repeats = schedule.cycle !== null && !schedule.windowed && !schedule.miss;
  return Math.min(repeats ? schedule.prefix + Number(schedule.cycle) : length, MOST_PRINTED);
}

export function printedSchedule(timeline: Timeline): Child[] {
  const { tasks, schedule } = timeline;
  const length = printedLength(timeline);
  const cell = (place: number) => {
    const slot = timeline.slotAt(place);
    const task = timeline.taskAt(place);
    const deadline = timeline.waitEndingAt(place).deadline ?? "–";
    const opensCycle = schedule.cycle !== null && slot === BigInt(schedule.prefix + 1);
    return el(
      "li",
      { class: `${timeline.role(place) ?? ""} ${opensCycle ? "opens-cycle" : ""}` },
      el("small", {}, number(slot), tasks.times.known && ` · ${tasks.times.peek(slot)}`),
      el("b", {}, tasks.name(task)),
      el("small", {}, `deadline ${deadline}`),
      el("small", {}, timeline.role(place)),
    );
  };
  const rest = `These are the first ${count(length, "slot")}. Export CSV for more.`;
  return [
    el("ol", {}, ...range(1, length + 1).map(cell)),
    length === MOST_PRINTED && el("p", { class: "hint" }, rest),
  ];
}
