// Wire the page together. Data flows one way: the form, then a job in Python, then the views.

import { type Cause, noteChange, recalled, record } from "./address";
import { EXAMPLES, problemNamed, takesK } from "./catalogue";
import { clearError, fadeReading, showError, showInputError, showReading } from "./form/feedback";
import { Form } from "./form/form";
import { Job, type Listener, type Order } from "./job";
import type { Repair } from "./protocol";
import { Python } from "./python/client";
import { watchDownload } from "./python/payload";
import { RealTimes } from "./real-times";
import { Tasks } from "./tasks";
import { byId } from "./ui/dom";
import { setUpMenus } from "./ui/menus";
import { number } from "./ui/numbers";
import { spotlight } from "./ui/spotlight";
import { toastError } from "./ui/toast";
import { Answer } from "./views/answer";
import { showFixes } from "./views/fixes";
import { Sharing } from "./views/sharing";
import * as verdict from "./views/verdict";

/** Each "run longer" gives this many times the time of the run before. */
const LONGER = 3;

const python = new Python(failToStart);
const form = new Form(solve);
const answer = new Answer();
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
  job = new Job(python, (started) => listenTo(started, cause));
  job.start(order, form.timeLimit);
}

function showBusy(): void {
  answer.fade();
  if (phase === "ready") verdict.showSolving();
}

function listenTo(job: Job, cause: Cause): Listener {
  let tasks: Tasks;
  let seconds = form.timeLimit;

  async function apply(repair: Repair): Promise<void> {
    const message = `Raised ${tasks.name(repair.task)} to ${number(repair.deadline)}.`;
    form.load({ text: await job.ask("write", repair) }, message);
    byId("verdict").focus();
  }

  return {
    text: (text) => form.set({ text }),
    progress: verdict.showProgress,

    reading({ tasks: data, notes, fragment }) {
      tasks = new Tasks(data, new RealTimes(python, data.slot));
      form.set(takesK(data.problem) ? data : { problem: data.problem });
      record(form.draft, (cause === "address" && location.hash) || fragment);
      showReading(tasks, notes);
      sharing.offerLink(fragment);
    },

    outcome(outcome, canResume) {
      verdict.showVerdict(tasks, outcome);
      answer.show(job, tasks, outcome);
      sharing.offerFiles(job, outcome);
      if (!canResume || outcome.status === "infeasible") return;
      verdict.offer(`Run ${number(seconds * LONGER)} s longer`, () => {
        seconds *= LONGER;
        showBusy();
        job.resume(seconds);
      });
    },

    outlook(outlook, running) {
      verdict.showOutlook(outlook, running, (problem) => {
        form.load({ problem }, `Switched to ${problemNamed(problem).title}.`, { insist: true });
      });
    },

    explanation(found, search) {
      byId("fixes").hidden ||= !found;
      if (!found) return;
      showFixes(tasks, found, search, {
        apply: (repair) => apply(repair).catch(toastError),
        keepLooking: () => job.explainFurther(seconds * LONGER),
      });
    },

    refusal({ message, line }) {
      const findable = line !== null && form.draft.text.includes("\n");
      form.unfold();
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
