// The verdict, and what stands in its place until there is one.

import { type Problem, problemNamed, TIMETABLE } from "../catalogue";
import type { Search } from "../job";
import type { Outcome, Outlook, Progress, Status } from "../protocol";
import type { Tasks } from "../tasks";
import { button, byId, type Child, el, icon, mark, put } from "../ui/dom";
import { count, duration, number } from "../ui/numbers";

type State = Status | "loading" | "solving" | "error";

const TITLES = { feasible: "Feasible", infeasible: "Infeasible", unknown: "Unknown" };

function show(state: State, title: string, reason: string, ...more: Child[]): void {
  const verdict = byId("verdict");
  const busy = state === "loading" || state === "solving";
  // Keep the height while solving, so that typing does not shake the cards below.
  if (state !== "solving") verdict.style.minHeight = "";
  else verdict.style.minHeight ||= `${verdict.offsetHeight}px`;
  if (verdict.dataset.status !== state || !byId("verdict-mark").hasChildNodes()) {
    verdict.dataset.status = state;
    retract("outlook");
    put(byId("verdict-mark"), icon(busy ? "busy" : state));
  }
  // A screen reader speaks these two whenever they are set, so set them only when they change.
  for (const [id, text] of Object.entries({ "verdict-title": title, "verdict-reason": reason })) {
    if (byId(id).textContent !== text) byId(id).textContent = text;
  }
  put(byId("verdict-more"), ...more);
  verdict.dataset.search = "";
  const focused = document.activeElement as HTMLElement | null;
  byId("stop").hidden = state !== "solving";
  retract("longer");
  if (focused?.hidden) verdict.focus({ preventScroll: true });
}

function retract(id: string): void {
  byId(id).hidden = true;
  put(byId(id));
}

function facts(...items: (string | false | null)[]): HTMLElement {
  return el("ul", { class: "facts" }, ...items.map((item) => item && el("li", {}, item)));
}

function bar(label: string, share: number | undefined): HTMLElement {
  return el("progress", { "aria-label": label, value: share });
}

/** `share` is how much of the download is in. Without it, Python is starting. */
export function showLoading(share: number | undefined, stalled: boolean): void {
  const step = share === undefined ? "Starting Python" : `Downloading Python: ${percent(share)}`;
  const [title, reason] = stalled
    ? ["The download stalled", "Nothing has arrived for a while. Check your connection."]
    : ["Loading", "The solver is on its way. You can type already."];
  show("loading", title, reason, facts(step), bar(step, share ?? 1));
}

const percent = (share: number) => `${Math.round(share * 100)}%`;

export function showSolving(): void {
  show("solving", "Solving", "");
}

export function showProgress({ seconds, states, note }: Progress, limit: number): void {
  const time = `${seconds.toFixed(1)} of ${number(Math.round(limit * 10) / 10)} s`;
  const live = facts(time, states > 0 && `${count(states, "state")} searched`, note);
  show("solving", "Solving", "", live, bar("Time used", seconds / limit));
}

export function showNoAnswer(reason: string): void {
  show("error", "No answer", reason);
}

export function showInterruption(why: string): void {
  show("unknown", TITLES.unknown, why);
}

/** Put a button beside the verdict, until the verdict changes. */
export function offer(label: string, action: () => void): void {
  Object.assign(byId("longer"), { textContent: label, hidden: false, onclick: action });
}

/** Say whether a finite yes holds for ever. With nothing known and no search, say nothing. */
export function showOutlook(
  outlook: Outlook | null,
  running: boolean,
  open: (problem: string) => void,
): void {
  const line = byId("outlook");
  const status = outlook?.status ?? "unknown";
  const state = running ? (status === "unknown" ? "solving" : `${status} so far`) : status;
  if (!line.hidden && line.dataset.state === state) return;
  line.hidden = !outlook && !running;
  line.dataset.state = state;
  line.dataset.status = state === "solving" ? state : status;
  line.ariaBusy = String(running);
  if (!outlook || state === "solving") {
    put(line, mark("busy"), el("span", {}, "For ever? Checking…"));
    return;
  }
  const { problem, sentence } = outlook;
  const title = { feasible: "yes", infeasible: "no", unknown: "not known" }[status];
  const go = opener(problemNamed(problem), open);
  const words = running ? "Counting the visits…" : sentence;
  put(line, mark(status), el("span", {}, el("b", {}, `For ever: ${title}.`), ` ${words} `, go));
}

function opener({ name, title }: Problem, open: (problem: string) => void): HTMLElement {
  return button({ class: "link" }, () => open(name), `Open as ${title}`);
}

/** Someone who gives names or times for a cycle is likely to want idle slots in it. */
export function suggestTimetable(tasks: Tasks, open: (problem: string) => void): void {
  const everyday = tasks.named || tasks.spans.known;
  if (!everyday || tasks.problem.answer !== "cycle" || tasks.width > 1) return;
  const words = "This fills every slot, so tasks may get needless visits. ";
  byId("verdict-more").prepend(
    el("p", { class: "remark" }, el("span", {}, words, opener(TIMETABLE, open))),
  );
}

export function showVerdict(tasks: Tasks, outcome: Outcome, search: Search): void {
  const { density, k } = tasks.data;
  const warning = caveat(tasks, outcome, search);
  show(
    outcome.status,
    title(tasks, outcome),
    outcome.reason,
    facts(
      count(tasks.count, tasks.scheduled ? "task" : "triple"),
      tasks.finite && count(tasks.count * k, "slot"),
      density && `density ${density}`,
      `method: ${outcome.method}`,
      duration(outcome.seconds),
      evidence(tasks, outcome),
    ),
    ...outcome.notes.map((note) => el("p", { class: "hint" }, note)),
    warning && el("p", { class: "hint" }, warning),
  );
  byId("verdict").dataset.search = search;
  byId("stop").hidden = search !== "running";
}

function caveat(tasks: Tasks, { status }: Outcome, search: Search): string | false {
  if (status === "unknown") return "This is not a no: there may still be a solution.";
  if (search === "done") return false;
  if (tasks.timetabled && status === "feasible") {
    return search === "running"
      ? "This timetable works. Still looking for a better one…"
      : "This timetable works, but the search was cut short. The finished one, which a link opens, may differ.";
  }
  return `The answer is settled. A proof that others can check is ${search === "running" ? "on its way…" : "not ready."}`;
}

function title(tasks: Tasks, { status, maxVisits, atLeast }: Outcome): string {
  if (maxVisits === "infinity") return "Feasible for ever";
  if (maxVisits !== null) return `Maximum: ${count(maxVisits, "visit")} each`;
  if (status === "feasible" && tasks.finite) return `Feasible for ${count(tasks.data.k, "visit")}`;
  return atLeast ? `Unknown: at least ${count(atLeast, "visit")} each` : TITLES[status];
}

function evidence(tasks: Tasks, { status, schedule, certified }: Outcome): string | false {
  if (schedule) return `solver's ${tasks.timetabled ? "timetable" : "schedule"} checked`;
  if (status === "feasible" && !tasks.scheduled) return "matching checked";
  return certified && "proof checked";
}
