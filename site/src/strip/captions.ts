// The strip in words: its legend, and the details of the visit or slot that is pointed at.

import { type Child, el } from "../ui/dom";
import { count, number } from "../ui/numbers";
import type { Spot } from "./strip";
import { MOST_LANES, MOST_ROWS, type Timeline } from "./timeline";

export function legend({ tasks, depth, schedule: { primary, miss, places } }: Timeline): Child[] {
  const key = (kind: string, text: string) => el("li", {}, el("i", { class: kind }), text);
  return [
    key("dot", primary ? "primary visit" : "visit"),
    primary && key("ring", "secondary visit"),
    key("wait", "wait, at full height when it reaches the deadline"),
    places && key("idle", "idle"),
    tasks.data.capacity.includes(0) && key("closed", "closed"),
    miss !== null && miss.task !== null && key("late", "overdue"),
    depth > MOST_ROWS &&
      el(
        "li",
        {},
        `${MOST_ROWS} of up to ${number(depth)} visits in a slot are stacked; the lanes have all`,
      ),
    tasks.count > MOST_LANES && el("li", {}, `↕ scroll for all ${number(tasks.count)} lanes`),
  ];
}

export function words(timeline: Timeline, { task, place }: Spot): Child[] {
  const { tasks } = timeline;
  const name = task !== null && el("b", {}, tasks.name(task));
  if (place === null)
    return [name, ` has deadline ${tasks.deadlines(task ?? 1)}, and no visit here.`];
  const slot = timeline.slotAt(place);
  const when = [`Slot ${number(slot)}`, tasks.aside(slot, tasks.moments)];
  if (task === null) return [...when, timeline.isClosed(place) ? " is closed." : " is idle."];
  const { visit, since, until, deadline } = timeline.waitBefore(task, place);
  const role = timeline.role(place);
  const which = (visit ? `, visit ${number(visit)}` : "") + (role ? ` (${role})` : "");
  const length = tasks.length(task);
  const lasting = (slots: number) => tasks.amount(slots, count(slots, "slot"));
  const takes = length > 1 ? ["It takes ", ...lasting(length), ". "] : [];
  const opening = [...when, ": ", name, `${which}. `, ...takes];
  if (deadline === null) return [...opening, "It needs no more visits by now."];
  if (since === null) return [...opening, `Its deadline is ${tasks.deadlines(task)}.`];
  const wait = (until ?? place) - since;
  const waited = ["It waited ", ...lasting(wait)];
  if (visit === null && tasks.width > 1) return [...opening, ...waited, "."];
  const early = visit === 1 && role === "secondary";
  const why = early && " It may come before the primary visit, as both are in by the deadline.";
  const may = [", and may wait ", ...tasks.amount(deadline), "."];
  return [...opening, ...waited, ...may, why];
}
