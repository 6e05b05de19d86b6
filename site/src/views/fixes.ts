// After a no: the tasks that conflict, and the raises that would each make it a yes.

import type { Search } from "../job";
import type { Explanation, Remedy, Repair } from "../protocol";
import type { Tasks } from "../tasks";
import { button, byId, type Child, el, put } from "../ui/dom";
import { at, count, number } from "../ui/numbers";
import { Pager } from "../ui/pager";
import { spotlight } from "../ui/spotlight";

export interface FixActions {
  repair(repair: Repair): void;
  remedy(remedy: Remedy): void;
  keepLooking(): void;
}

let shown = "";

export function showFixes(tasks: Tasks, found: Explanation, search: Search, actions: FixActions) {
  const card = byId("fixes");
  // Redrawing takes the focus off a button, so do it only when there is news.
  const news = JSON.stringify([
    search,
    found.repairs,
    found.remedies,
    [found.conflict, found.unprovedConflict, found.unprovedRepairs].map((list) => list.length),
  ]);
  if (news === shown && !card.hidden) return;
  shown = news;
  card.hidden = false;
  const proved = found.unprovedConflict.length === 0;
  if (proved || search !== "running") spotlight.mark(found.conflict);
  put(
    card,
    el(
      "div",
      { class: "card-head" },
      el("h2", { class: "title" }, "What to change"),
      search === "running" && el("span", { class: "hint" }, "Still looking…"),
      search === "paused" && button({}, actions.keepLooking, "Keep looking"),
    ),
    ...(proved || search !== "running" ? conflict(tasks, found) : []),
    ...remedies(found, search, actions),
    ...repairs(tasks, found, search, actions),
  );
}

function conflict(tasks: Tasks, { conflict, narrower, unprovedConflict }: Explanation): Child[] {
  const list = el("ul", { class: "chips" });
  const pager = new Pager("conflicting tasks", conflict.length, 24, (indices) =>
    put(list, ...indices.map((index) => tasks.chip(at(conflict, index)))),
  );
  const alone = conflict.length === 1;
  const these = alone
    ? "This task has no schedule, even alone."
    : `These ${count(conflict.length, "task")} ${narrower ? "already " : ""}conflict.`;
  const minimal =
    unprovedConflict.length === 0
      ? "Together they have no schedule, though any smaller group of them has one."
      : "That all of them are needed for it is not proved: the time ran out.";
  return [el("p", {}, el("b", {}, these), !alone && ` ${minimal}`), list, pager.element];
}

function remedies(found: Explanation, search: Search, actions: FixActions): Child[] {
  const shown = found.remedies.filter(({ proved }) => proved || search !== "running");
  const item = (remedy: Remedy) =>
    button(
      { class: "fix", "data-testid": "fix" },
      () => actions.remedy(remedy),
      el("span", { class: "name" }, remedy.title),
      " ",
      el("span", {}, remedy.detail),
      !remedy.proved && el("small", {}, " works, but a smaller change might too"),
    );
  if (shown.length === 0) return [];
  return [
    el("p", {}, el("b", {}, "Make more room."), " Every task then keeps what it asked for."),
    el("ul", { class: "fixes wide" }, ...shown.map((remedy) => el("li", {}, item(remedy)))),
  ];
}

function repairs(tasks: Tasks, found: Explanation, search: Search, actions: FixActions): Child[] {
  const unproved = new Set(found.unprovedRepairs);
  const raise = ({ task, deadline }: Repair) => deadline / tasks.deadline(task);
  // While the search runs, a raise that is not yet the least is only where its bisection stands.
  const gentlestFirst = found.repairs
    .filter(({ task }) => search !== "running" || !unproved.has(task))
    .sort((a, b) => raise(a) - raise(b));
  const list = el("ul", { class: tasks.timetabled ? "fixes wide" : "fixes" });
  const item = (repair: Repair) =>
    el("li", {}, fixButton(tasks, repair, unproved.has(repair.task), actions));
  const pager = new Pager("fixes", gentlestFirst.length, 12, (indices) =>
    put(list, ...indices.flatMap((index) => gentlestFirst[index] ?? []).map(item)),
  );
  const open = unproved.size - found.repairs.filter(({ task }) => unproved.has(task)).length;
  const some = gentlestFirst.length > 0;
  const lead = found.remedies.length > 0 ? "Otherwise, raise" : "Raise";
  const none = `No single raise is enough. ${lead} several deadlines, or leave out tasks.`;
  return [
    some &&
      el(
        "p",
        {},
        el("b", {}, `${found.remedies.length > 0 ? "Or raise" : "Raise"} one deadline.`),
        gentlestFirst.length > 1 && " Each of these alone makes it fit.",
      ),
    some && list,
    some && pager.element,
    !some && open === 0 && search === "done" && el("p", {}, none),
    open > 0 &&
      search !== "running" &&
      el(
        "p",
        { class: "hint" },
        `For ${count(open, "task")}, a fix is not yet found or ruled out.`,
      ),
  ];
}

function fixButton(tasks: Tasks, repair: Repair, unproved: boolean, actions: FixActions) {
  const { task, deadline } = repair;
  const now = tasks.deadline(task);
  const [title, ...change] = tasks.timetabled
    ? [
        `Let ${tasks.name(task)} wait`,
        "up to ",
        el("b", {}, tasks.span(deadline)),
        ", not ",
        tasks.span(now),
      ]
    : [
        `Raise ${tasks.name(task)}`,
        `from ${number(now)} to `,
        el("b", {}, ...tasks.amount(deadline)),
      ];
  const element = button(
    { class: "fix", "data-task": task, "data-testid": "fix" },
    () => actions.repair(repair),
    el("span", { class: "name" }, title),
    " ",
    el("span", {}, ...change),
    unproved && el("small", {}, " works, but is not proved the least"),
  );
  return spotlight.dress(element);
}
