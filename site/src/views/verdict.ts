// The verdict, and what stands in its place until there is one.

import type { Outcome, Progress, Status } from "../protocol";
import type { Tasks } from "../tasks";
import { byId, type Child, el, icon, put } from "../ui/dom";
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
    put(byId("verdict-mark"), icon(busy ? "busy" : state));
  }
  // A screen reader speaks these two whenever they are set, so set them only when they change.
  for (const [id, text] of Object.entries({ "verdict-title": title, "verdict-reason": reason })) {
    if (byId(id).textContent !== text) byId(id).textContent = text;
  }
  put(byId("verdict-more"), ...more);
  const focused = document.activeElement as HTMLElement | null;
  byId("stop").hidden = state !== "solving";
  byId("longer").hidden = true;
  if (focused?.hidden) verdict.focus({ preventScroll: true });
}

function facts(...items: (string | false | null)[]): HTMLElement {
  return el("ul", { class: "facts" }, ...items.map((item) => item && el("li", {}, item)));
}

function bar(label: string, share: number | undefined): HTMLElement {
  return el("progress", { "aria-label": label, value: share });
}

/** `share` is how much of the download is in. Without it, Python is starting. */
export function showLoading(share?: number): void {
  const step = share === undefined ? "Starting Python" : `Downloading Python: ${percent(share)}`;
  const reason = "The solver is on its way. You can type already.";
  show("loading", "Loading", reason, facts(step), bar(step, share ?? 1));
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

export function offerMoreTime(label: string): void {
  byId("longer").textContent = label;
  byId("longer").hidden = false;
}

export function showVerdict(tasks: Tasks, outcome: Outcome): void {
  const { density, k } = tasks.data;
  const warning = caveat(tasks, outcome);
  show(
    outcome.status,
    title(outcome),
    outcome.reason,
    facts(
      count(tasks.count, tasks.scheduled ? "task" : "triple"),
      tasks.finite && count(tasks.count * k, "slot"),
      density && `density ${density}`,
      `method: ${outcome.method}`,
      duration(outcome.seconds),
      evidence(tasks, outcome),
    ),
    warning && el("p", { class: "hint" }, warning),
  );
}

function title({ status, maxVisits, atLeast }: Outcome): string {
  if (maxVisits === "infinity") return "Feasible for ever";
  if (maxVisits !== null) return `Maximum: ${count(maxVisits, "visit")} each`;
  return atLeast ? `Unknown: at least ${count(atLeast, "visit")} each` : TITLES[status];
}

function evidence(tasks: Tasks, { status, schedule, certified }: Outcome): string | false {
  if (schedule) return "schedule checked";
  if (status === "feasible" && !tasks.scheduled) return "matching checked";
  return certified && "proof checked";
}

function caveat(tasks: Tasks, { status }: Outcome): string | false {
  if (status === "unknown") return "This is not a no: there may still be a solution.";
  if (status !== "feasible" || !tasks.finite) return false;
  const { k } = tasks.data;
  const visits = ["One visit does", "Two visits do"][k - 1] ?? `${number(k)} visits do`;
  return `${visits} not promise a schedule for ever. For that, choose the problem Pinwheel.`;
}
