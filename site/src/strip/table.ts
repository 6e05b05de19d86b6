// The schedule without a canvas: as a table for screen readers, in rows for paper, and as one line.

import { copy } from "../ui/clipboard";
import { type Child, el, put } from "../ui/dom";
import { count, number, range } from "../ui/numbers";
import { Pager } from "../ui/pager";
import { spotlight } from "../ui/spotlight";
import type { Timeline, Visit } from "./timeline";

const ROWS = 50;
const MOST_PRINTED = 2000;

export function scheduleTable(timeline: Timeline): Child[] {
  const timed = timeline.tasks.moments.known;
  const heads = ["Slot", timed && "Time", "Task", "Visit", "Wait", "Deadline"];
  const head = el("tr", {}, ...heads.map((text) => text && el("th", { scope: "col" }, text)));
  const body = el("tbody");
  const pager = new Pager("visits", timeline.schedule.visits.length, ROWS, (indices) =>
    put(body, ...indices.map((index) => row(timeline, timeline.visit(index)))),
  );
  const caption = el("caption", { class: "unseen" }, "The task in each slot");
  const table = el("table", { class: "slots" }, caption, el("thead", {}, head), body);
  const frame = { class: "table-frame", tabindex: 0, role: "group", "aria-label": "Slots" };
  return [pager.element, el("div", frame, table)];
}

function row(timeline: Timeline, { task, place }: Visit): HTMLElement {
  const { tasks } = timeline;
  const slot = timeline.slotAt(place);
  const { visit, since, deadline } = timeline.waitBefore(task, place);
  const late = since !== null && deadline !== null && place - since > deadline;
  const cells = [
    tasks.moments.known && tasks.moments.text(slot),
    tasks.name(task),
    [visit && number(visit), timeline.role(place)].filter(Boolean).join(", ") || "–",
    since === null ? "–" : number(place - since) + (late ? ", too long" : ""),
    deadline === null ? "–" : number(deadline),
  ];
  const head = el("th", { scope: "row" }, number(slot));
  const data = cells.map((cell) => cell && el("td", {}, cell));
  return spotlight.dress(el("tr", { "data-task": task }, head, ...data));
}

/** Copy a schedule as "Check my schedule" reads it. */
export function copyLine(timeline: Timeline): void {
  const { visits, prefix, cycle, windowed } = timeline.schedule;
  if (timeline.schedule.places) {
    const starts = (task: number) =>
      timeline.visits(task).filter((place) => place <= Number(cycle));
    const lists = range(1, timeline.tasks.count + 1).map(
      (task) => `task ${task}: ${starts(task).join(" ")}`,
    );
    copy(
      [`cycle: ${Number(cycle)}`, ...lists].join("; "),
      "Copied the slots in which each task's visits start.",
    );
    return;
  }
  const whole = cycle !== null && !windowed;
  const parts = whole
    ? [visits.subarray(0, prefix), visits.subarray(prefix, prefix + Number(cycle))]
    : [visits];
  const line = parts.map((part) => part.join(" ")).join(" | ");
  const shown = `slots ${number(timeline.first)} to ${number(timeline.slotAt(timeline.length))}`;
  copy(
    line.trim(),
    `Copied ${windowed ? shown : "the schedule"}, as the task's number for each slot.`,
  );
}

/** The visits that go on paper: of a repeating schedule, the prefix and one round. */
export function printedVisits(timeline: Timeline): Visit[] {
  const { cycle, windowed, miss, prefix } = timeline.schedule;
  const last = cycle !== null && !windowed && !miss ? prefix + Number(cycle) : timeline.length;
  return range(0, Math.min(timeline.visitsBefore(last + 1), MOST_PRINTED)).map((index) =>
    timeline.visit(index),
  );
}

export function printedSchedule(timeline: Timeline): Child[] {
  const { tasks, schedule } = timeline;
  const visits = printedVisits(timeline);
  const cell = ({ task, place }: Visit) => {
    const slot = timeline.slotAt(place);
    const deadline = timeline.waitBefore(task, place).deadline ?? "–";
    const time = tasks.moments.peek(slot);
    const opensCycle = schedule.cycle !== null && slot === BigInt(schedule.prefix + 1);
    return el(
      "li",
      { class: `${timeline.role(place) ?? ""} ${opensCycle ? "opens-cycle" : ""}` },
      el("small", {}, number(slot), time && ` · ${time}`),
      el("b", {}, tasks.name(task)),
      el("small", {}, `deadline ${deadline}`),
      el("small", {}, timeline.role(place)),
    );
  };
  const rest = `These are the first ${count(visits.length, "visit")}. Export CSV for more.`;
  return [
    el("ol", {}, ...visits.map(cell)),
    visits.length === MOST_PRINTED && el("p", { class: "hint" }, rest),
  ];
}
