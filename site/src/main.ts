// Wire the page together. Data flows one way: the form, then a job in Python, then the views.

import { type Cause, noteChange, recalled, record } from "./address";
import { CALENDAR, EXAMPLES, type Format, problemNamed, TIMETABLE, takesK } from "./catalogue";
import { clearError, fadeReading, showError, showInputError, showReading } from "./form/feedback";
import { Form } from "./form/form";
import { firstDay } from "./form/settings";
import { Job, type Listener, type Order, type Search } from "./job";
import type { Outcome } from "./protocol";
import { Python } from "./python/client";
import { watchDownload } from "./python/payload";
import { Tasks } from "./tasks";
import { byId } from "./ui/dom";
import { setUpMenus } from "./ui/menus";
import { number } from "./ui/numbers";
import { spotlight } from "./ui/spotlight";
import { toast, toastError } from "./ui/toast";
import { Answer } from "./views/answer";
import { showFixes } from "./views/fixes";
import { download, Sharing } from "./views/sharing";
import * as verdict from "./views/verdict";

/** Each "run longer" gives this many times the time of the run before. */
const LONGER = 3;

const python = new Python(failToStart);
const form = new Form(solve);
const answer = new Answer(() => sharing.save(CALENDAR));
const sharing = new Sharing();
let phase: "loading" | "ready" | "failed" = "loading";
let job: Job | null = null;

function solve(order: Order, cause: Cause): void {
  job?.cancel();
  if (phase === "failed") return;
  noteChange(cause);
  clearError();
  fadeReading();
  sharing.withdraw();
  showBusy();
  job = new Job(python, (started) => listenTo(started, order, cause));
  job.start(order, form.timeLimit);
}

function showBusy(): void {
  answer.fade();
  if (phase === "ready") verdict.showSolving();
}

function openAs(problem: string): void {
  form.load({ problem, chosen: true }, `Switched to ${problemNamed(problem).title}.`, {
    insist: true,
  });
  byId("verdict").focus();
}

function listenTo(job: Job, order: Order, cause: Cause): Listener {
  let tasks: Tasks;
  let shown: Outcome | null = null;
  let searching: Search = "running";
  let seconds = form.timeLimit;

  function applyFix(text: Promise<string>, message: string): void {
    const load = (fixed: string) => {
      form.load({ text: fixed }, message);
      byId("verdict").focus();
    };
    text.then(load, toastError);
  }

  /** A calendar first gets a start. No file is saved of a timetable that is about to change. */
  function save(format: Format): void {
    const { start, capacity } = tasks.data;
    if (format.name === CALENDAR && !start && shown?.timetable?.forPeople) {
      const day = firstDay(capacity.length > 1);
      form.load({ chosen: true }, `Set the start to ${day}.`, {
        settings: { start: day },
        save: format.name,
      });
      toast(`The calendar starts on ${day}. To move it, change Start and save it again.`);
    } else if (shown?.timetable && searching === "running") {
      order.save = format.name;
      toast("The file is saved when the search ends, or when you press Stop.");
    } else download(job, format);
  }

  return {
    text: (text) => form.set({ text }),
    progress: verdict.showProgress,

    reading(reading) {
      const { tasks: data, notes, fragment } = reading;
      if (reading.text !== null) form.set({ chosen: reading.chosen });
      form.controls.show(reading, data);
      tasks = new Tasks(data, job);
      form.set(takesK(data.problem) ? data : { problem: data.problem });
      record(form.draft, (cause === "address" && location.hash) || fragment);
      showReading(tasks, notes);
      sharing.offerLink(fragment);
    },

    outcome(outcome, search) {
      verdict.showVerdict(tasks, outcome, search);
      if (outcome.status === "feasible") verdict.suggestTimetable(tasks, openAs);
      // A no that gains its proof leaves in place the fixes that were found meanwhile.
      if (outcome.status === "infeasible" && shown?.status === "infeasible") answer.amend(outcome);
      else answer.show(job, tasks, outcome);
      [shown, searching] = [outcome, search];
      sharing.offerFiles(tasks.problem, outcome.formats, save);
      if (order.save && search !== "running") sharing.save(order.save);
      if (search !== "running") order.save = undefined;
      if (search !== "paused") return;
      const open = outcome.status === "unknown";
      const verb = open ? "Run" : outcome.timetable ? "Improve it" : "Seek a proof";
      verdict.offer(`${verb} ${number(seconds * LONGER)} s longer`, () => {
        seconds *= LONGER;
        if (open) showBusy();
        else verdict.showVerdict(tasks, outcome, "running");
        searching = "running";
        job.resume(seconds);
      });
    },

    outlook: (outlook, running) => verdict.showOutlook(outlook, running, openAs),

    explanation(found, search) {
      showFixes(tasks, found, search, {
        repair(repair) {
          const message = `Raised the deadline of ${tasks.name(repair.task)}.`;
          applyFix(job.ask("repair", repair), message);
        },
        remedy: ({ field, title }) => applyFix(job.ask("remedy", { field }), `Applied “${title}”.`),
        keepLooking: () => job.explainFurther(seconds * LONGER),
      });
    },

    refusal({ message, line }) {
      const findable = line !== null && form.draft.text.includes("\n");
      const { text, chosen } = form.draft;
      // Times that lack only a slot are a timetable, whose controls include one for that.
      if (!chosen && message.includes("how long a slot is")) form.set({ problem: TIMETABLE.name });
      job.ask("controls", { text }).then(
        (controls) => form.controls.show(controls),
        () => {},
      );
      form.refused();
      showInputError(message, form.atFault, findable ? () => form.box.selectLine(line) : null);
      verdict.showNoAnswer("The input could not be used. The message in the form says why.");
      answer.clear();
      record(form.draft, location.hash);
    },

    interruption(why) {
      verdict.showInterruption(why);
      verdict.offer("Start again", () => form.changed("step"));
      answer.clear();
    },

    loss() {
      if (searching === "running") searching = "paused";
      if (shown) verdict.showVerdict(tasks, shown, searching);
      verdict.showOutlook(null, false, () => {});
      verdict.offer("Start again", () => form.changed("step"));
      byId("fixes").hidden = true;
    },
  };
}

function failToStart(why: string): void {
  phase = "failed";
  showError(`Python could not start. ${why}`);
  form.unfold();
  verdict.showNoAnswer("The solver could not start. If reloading fails too, update your browser.");
  verdict.offer("Reload", reload);
  answer.clear();
}

function reload(): void {
  record(form.draft, location.hash);
  location.reload();
}

function showLoading(share?: number, stalled = false): void {
  if (phase !== "loading") return;
  verdict.showLoading(share, stalled);
  if (stalled) verdict.offer("Reload", reload);
}

function openAddress(): void {
  const typed = recalled();
  if (typed) form.open(typed);
  else if (location.hash) form.open({ ...EXAMPLES[0], text: location.hash }, { tidy: true });
  else form.open(EXAMPLES[0]);
}

watchDownload(showLoading).then(() => showLoading());
python.ready.then(
  () => {
    phase = "ready";
    verdict.showSolving();
  },
  () => {},
);
setUpMenus();
spotlight.watch(document.body);
byId("stop").addEventListener("click", () => job?.stop());
// This fires for Back and Forward, and also for a fragment that was typed or followed.
addEventListener("popstate", openAddress);
if (location.hash && !recalled()) form.fold();
openAddress();
