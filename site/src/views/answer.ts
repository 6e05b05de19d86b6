// The cards under the verdict: which of them an outcome gets, and taking them away again.

import type { Job } from "../job";
import type { Outcome, Schedule } from "../protocol";
import { ScheduleCard } from "../strip/card";
import type { Tasks } from "../tasks";
import { byId, el, put } from "../ui/dom";
import { spotlight } from "../ui/spotlight";
import { showClusters } from "./clusters";
import { MatchingView } from "./matching";
import { OwnSchedule } from "./own-schedule";
import { offerReductions, showChain } from "./reductions";
import { showSteps } from "./steps";
import { showTimetable } from "./timetable";

/** An old answer fades for this long before it goes, so that typing does not make the page jump. */
const FADE_MS = 400;

export class Answer {
  private readonly views = byId("views");
  private readonly card = new ScheduleCard();
  private readonly own = new OwnSchedule((schedule) => this.showSchedule(schedule));
  private current: { job: Job; tasks: Tasks; outcome: Outcome } | null = null;
  private timer = 0;

  constructor(private readonly calendar: () => void) {}

  fade(): void {
    this.current = null;
    this.own.attach(null);
    this.views.inert = true;
    this.timer ||= setTimeout(() => this.clear(), FADE_MS);
  }

  clear(): void {
    this.empty();
    this.own.hide();
  }

  show(job: Job, tasks: Tasks, outcome: Outcome): void {
    this.empty();
    this.current = { job, tasks, outcome };
    spotlight.mark(outcome.culprits);
    this.showSchedule(null);
    if (outcome.matching) {
      const view = new MatchingView(tasks, outcome.matching);
      const fails = outcome.status === "infeasible";
      if (fails) view.explain(job, 0);
      const unmatched =
        fails && !outcome.reduced ? "Why there is no matching" : "What has to be matched";
      const title = outcome.matching.picks ? "Matching" : unmatched;
      put(byId("matching"), el("h2", { class: "title" }, title), view.element);
      byId("matching").hidden = false;
    }
    if (outcome.timetable) showTimetable(tasks, outcome.timetable, this.calendar);
    showWorkings(job, tasks, outcome);
    if (tasks.scheduled) this.own.attach(job, tasks.problem.paste);
    else this.own.hide();
  }

  /** The same no again, now with its proof. */
  amend(outcome: Outcome): void {
    if (!outcome.clusters && !outcome.reduced) showSteps(outcome);
  }

  private empty(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    this.views.inert = false;
    this.card.hide();
    for (const id of ["fixes", "timetable", "matching", "clusters", "steps"]) {
      byId(id).hidden = true;
      put(byId(id));
    }
    spotlight.mark([]);
    spotlight.pin(null);
  }

  private showSchedule(own: Schedule | null): void {
    if (!this.current) return;
    const { job, tasks, outcome } = this.current;
    const schedule = own ?? outcome.schedule;
    // The user's schedule is drawn next to where it was typed.
    this.views.classList.toggle("checking", own !== null);
    const found = byId<HTMLDetailsElement>("own").open ? "The solver's schedule" : "Schedule";
    if (schedule) this.card.show(job, tasks, schedule, own ? "Your schedule" : found);
    else this.card.hide();
  }
}

/** How the answer came about: clusters for 2-Visits, the chain for its sources, else the steps. */
function showWorkings(job: Job, tasks: Tasks, outcome: Outcome): void {
  if (outcome.clusters) {
    showClusters(job, tasks, outcome.clusters, outcome.setAside);
    offerReductions(byId("clusters"), job, "Reduce it to Var-k-Visits or Threshold Pinwheel");
  } else if (outcome.reduced) {
    showChain(job, outcome);
  } else {
    showSteps(outcome);
    if (outcome.matching) offerReductions(byId("matching"), job, "Reduce it to 2-Visits");
  }
}
