// What the form says back: how the text was read, or why it could not be.

import type { Tasks } from "../tasks";
import { button, byId, type Child, el, put } from "../ui/dom";
import { at, count, number } from "../ui/numbers";
import { Pager } from "../ui/pager";
import { spotlight } from "../ui/spotlight";

const ROWS = 12;

/** On a narrow screen the list would push the verdict out of sight. */
let listIsOpen = matchMedia("(min-width: 900px)").matches;

export function showReading(tasks: Tasks, notes: string[]): void {
  const { slot } = tasks.data;
  const targets = tasks.column("targets")?.values ?? [];
  const summary = [
    `Read as ${count(tasks.count, tasks.scheduled ? "task" : "number")}`,
    targets.length > 0 && ` and ${count(targets.length, "target")}`,
    slot && `, with slots of ${slot}`,
  ];
  const list = el("details", { open: listIsOpen }, el("summary", {}, ...summary), ...table(tasks));
  list.addEventListener("toggle", () => {
    listIsOpen = list.open;
  });
  const remarks = notes.map((note) => el("li", {}, note));
  put(byId("reading"), notes.length > 0 && el("ul", { class: "notes" }, ...remarks), list);
  byId("reading").classList.remove("stale");
}

export function fadeReading(): void {
  byId("reading").classList.add("stale");
}

export function showError(message: string, ...more: Child[]): void {
  put(byId("reading"));
  put(byId("error"), el("span", {}, message), ...more);
  byId("error").hidden = false;
}

export function showInputError(message: string, goToLine: (() => void) | null): void {
  showError(message, goToLine && button({ class: "quiet" }, goToLine, "Show me"));
  byId("input").ariaInvalid = "true";
}

export function clearError(): void {
  byId("error").hidden = true;
  put(byId("error"));
  byId("input").ariaInvalid = null;
}

function table(tasks: Tasks): HTMLElement[] {
  const targets = tasks.column("targets")?.values ?? [];
  const row = (task: number) =>
    el(
      "tr",
      { "data-task": task },
      tasks.named && el("td", { class: "index" }, String(task)),
      el("th", { scope: "row" }, tasks.name(task)),
      el("td", {}, tasks.deadlines(task), tasks.aside(tasks.deadline(task))),
      targets.length > 0 && el("td", {}, number(at(targets, task - 1))),
    );
  const body = el("tbody");
  const pager = new Pager("tasks", tasks.count, ROWS, (indices) =>
    put(body, ...indices.map((index) => spotlight.dress(row(index + 1)))),
  );
  const heads = [
    tasks.named && "No.",
    tasks.scheduled ? "Task" : "Entry",
    tasks.column("numbers") ? "Number" : tasks.times.known ? "Deadline in slots" : "Deadline",
    targets.length > 0 && "Target",
  ];
  const head = el("tr", {}, ...heads.map((text) => text && el("th", { scope: "col" }, text)));
  return [el("table", { class: "tasks" }, el("thead", {}, head), body), pager.element];
}
