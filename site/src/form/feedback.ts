// What the form says back: how the text was read, or why it could not be.

import type { Tasks } from "../tasks";
import { button, byId, type Child, el, put } from "../ui/dom";
import { at, count, number, range } from "../ui/numbers";
import { Pager } from "../ui/pager";
import { spotlight } from "../ui/spotlight";

const ROWS = 12;
const VALUES = 40;

/** On a narrow screen the list would push the verdict out of sight. */
let listIsOpen = matchMedia("(min-width: 900px)").matches;

export function showReading(tasks: Tasks, notes: string[]): void {
  const { slot } = tasks.data;
  const targets = tasks.column("targets")?.values ?? [];
  const summary = [
    `Read as ${count(tasks.count, tasks.scheduled ? "task" : tasks.data.columns[0].noun)}`,
    targets.length > 0 && ` and ${count(targets.length, "target")}`,
    slot && `, with slots of ${slot}`,
  ];
  const list = el(
    "details",
    { open: listIsOpen },
    el("summary", {}, ...summary),
    ...(tasks.scheduled ? table(tasks) : lists(tasks)),
  );
  list.addEventListener("toggle", () => {
    listIsOpen = list.open;
  });
  const remarks = notes.map((note) => el("li", {}, note));
  put(byId("reading"), notes.length > 0 && el("ul", { class: "notes" }, ...remarks), list);
  byId("reading").classList.remove("stale");
  put(byId("gist"), gist(tasks));
  put(byId("unfold"), "Edit", notes.length > 0 && ` (${count(notes.length, "note")})`);
}

/** The question in one line, for the folded form. */
function gist(tasks: Tasks): string {
  const first = range(1, Math.min(tasks.count, VALUES) + 1);
  const items = first.map((task) => (tasks.named ? tasks.name(task) : tasks.deadlines(task)));
  return `${tasks.problem.title}: ${items.join(tasks.width > 1 && !tasks.named ? "; " : ", ")}`;
}

export function fadeReading(): void {
  byId("reading").classList.add("stale");
}

export function showError(message: string, ...more: Child[]): void {
  put(byId("reading"));
  put(byId("error"), el("span", {}, message), ...more);
  byId("error").hidden = false;
}

export function showInputError(
  message: string,
  control: HTMLElement,
  goToLine: (() => void) | null,
): void {
  showError(message, goToLine && button({ class: "quiet" }, goToLine, "Show me"));
  control.setAttribute("aria-invalid", "true");
}

export function clearError(): void {
  byId("error").hidden = true;
  put(byId("error"));
  document.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
}

/** The lists of a matching problem stand apart: which entries go together is the question. */
function lists(tasks: Tasks): HTMLElement[] {
  return tasks.data.columns.map(({ noun, values }, place) => {
    const list = el("ul", { class: "chips" });
    const chip = (index: number) => {
      const value = number(at(values, index));
      if (place > 0) return el("li", { class: "chip" }, value);
      const name = tasks.named && `${tasks.name(index + 1)}: `;
      return spotlight.dress(el("li", { class: "chip", "data-task": index + 1 }, name, value));
    };
    const pager = new Pager(`${noun}s`, tasks.count, VALUES, (all) => put(list, ...all.map(chip)));
    return el("div", { class: "values" }, el("p", {}, `${noun}s`), list, pager.element);
  });
}

function table(tasks: Tasks): HTMLElement[] {
  const row = (task: number) => {
    const [deadline, ...others] = tasks.limits(task);
    return el(
      "tr",
      { "data-task": task },
      tasks.named && el("td", { class: "index" }, String(task)),
      el("th", { scope: "row" }, tasks.name(task)),
      el("td", {}, ...deadline, ...others.map((limit) => el("small", {}, ...limit))),
    );
  };
  const body = el("tbody");
  const pager = new Pager("tasks", tasks.count, ROWS, (indices) =>
    put(body, ...indices.map((index) => spotlight.dress(row(index + 1)))),
  );
  const heads = [
    tasks.named && "No.",
    "Task",
    tasks.spans.known && !tasks.inTime ? "Deadline in slots" : "Deadline",
  ];
  const head = el("tr", {}, ...heads.map((text) => text && el("th", { scope: "col" }, text)));
  return [el("table", { class: "tasks" }, el("thead", {}, head), body), pager.element];
}
