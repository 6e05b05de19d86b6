// One input on its way to an answer: read it, search in short slices, then follow it up.
// The page asks for each slice, so to stop a search is merely to ask for no more.

import { takesK } from "./catalogue";
import type {
  Draft,
  Explanation,
  Outcome,
  Outlook,
  Progress,
  Reading,
  Requests,
  Settings,
} from "./protocol";
import { Interrupted, type Python, Refusal, StartFailure } from "./python/client";

const SLICE_SECONDS = 0.04;
const REDRAW_EVERY_SECONDS = 0.5;
/** The search for a schedule for ever was not asked for, so it gets only this long. */
const OUTLOOK_SECONDS = 3;
/** How long unwanted work may go on before Python is replaced, which takes about as long. */
const GRACE_MS = 1000;
/** How far a single slice may overrun the time limit before it counts as stuck. */
const OVERRUN_SECONDS = 20;
/** Sorting and checking cannot pause, so a large instance gets this much more for each slot. */
const OVERRUN_PER_SLOT = 5e-5;
/** One byte more than Python accepts, so that it refuses a huge file without receiving it all. */
const MOST_BYTES = 32 * 1024 * 1024 + 1;

const STOPPED = "The search was stopped before the answer was found.";
const STUCK = "The time limit ran out before the answer was found.";

export interface Order extends Draft {
  /** A file to read in place of the text. */
  file?: File;
  /** Whether JSON or a link is to be rewritten as plain text. */
  tidy?: boolean;
  /** Whether the problem and k hold even against a text that names its own. */
  insist?: boolean;
  /** Settings to write into the text first. */
  settings?: Settings;
  /** A format in which to save the answer once it is final. */
  save?: string;
  delayMs?: number;
}

export type Search = "running" | "paused" | "done";

export interface Listener {
  text(text: string): void;
  reading(reading: Reading): void;
  progress(progress: Progress, limit: number): void;
  /** A yes or no may come while the search still refines it, and then comes again. */
  outcome(outcome: Outcome, search: Search): void;
  explanation(explanation: Explanation, search: Search): void;
  outlook(outlook: Outlook | null, running: boolean): void;
  refusal(refusal: Refusal): void;
  interruption(why: string): void;
  /** Python was replaced after the answer came, so nothing more will follow it. */
  loss(): void;
}

export class Job {
  private readonly listener: Listener;
  private cancelled = false;
  private stopped = false;
  private answered = false;
  private ends = false;
  private searched = 0;
  private explained = 0;
  private overrun = OVERRUN_SECONDS;

  constructor(
    private readonly python: Python,
    listenTo: (job: Job) => Listener,
  ) {
    this.listener = listenTo(this);
  }

  start(order: Order, seconds: number): void {
    this.guard(async () => {
      if (order.delayMs) await new Promise((done) => setTimeout(done, order.delayMs));
      if (this.cancelled) return;
      await this.python.settle(GRACE_MS, STOPPED);
      if (this.stopped) throw new Interrupted(STOPPED);
      const reading = await this.read(order);
      this.overrun += reading.tasks.count * reading.tasks.k * OVERRUN_PER_SLOT;
      this.ends = takesK(reading.tasks.problem);
      this.listener.reading(reading);
      await this.search(seconds);
    });
  }

  /** Go on with the same search, from where it stopped. */
  resume(seconds: number): void {
    this.stopped = false;
    this.guard(() => this.search(seconds));
  }

  explainFurther(seconds: number): void {
    this.guard(() => this.explain(seconds));
  }

  stop(): void {
    this.stopped = true;
    this.python.settle(GRACE_MS, STOPPED).catch(() => {});
  }

  /** After this, the listener hears nothing more. */
  cancel(): void {
    this.cancelled = true;
  }

  /** Ask Python about this job's instance. The reply never comes if the job is over by then. */
  async ask<Name extends keyof Requests>(name: Name, given: Parameters<Requests[Name]>[0]) {
    const never = new Promise<never>(() => {});
    if (this.cancelled) return never;
    const reply = this.python.call(name, given);
    await reply.catch(() => {});
    return this.cancelled ? never : reply;
  }

  private async read(order: Order): Promise<Reading> {
    const { k, file, tidy = false, insist } = order;
    const problem = order.chosen ? order.problem : null;
    let { text } = order;
    let notes: string[] = [];
    const change = async (settings: Settings) => {
      text = await this.ask("change", { text, settings });
      this.listener.text(text);
    };
    if (file) {
      ({ text, notes } = await this.ask("decode", { data: await bytesOf(file) }));
      this.listener.text(text);
    }
    if (order.settings) await change(order.settings);
    let reading = await this.ask("read", { text, problem, k, tidy });
    const named = reading.tasks;
    if (insist && (named.problem !== problem || (takesK(problem) && named.k !== k))) {
      await change({ problem: null, k: null });
      reading = await this.ask("read", { text, problem, k, tidy });
    }
    if (reading.text !== null) this.listener.text(reading.text);
    return { ...reading, notes: [...notes, ...reading.notes] };
  }

  private async search(seconds: number): Promise<void> {
    const limit = this.searched + seconds;
    let [done, nextReport] = [false, 0];
    while (!done && !this.stopped && this.searched < limit) {
      const progress = await this.slice(limit - this.searched);
      ({ done, seconds: this.searched } = progress);
      if (done) break;
      if (progress.news && this.searched >= nextReport) {
        const began = performance.now();
        await this.report("running", seconds);
        // A long timetable takes a while to check and lay out, which should not crowd out the search.
        const took = (performance.now() - began) / 1000;
        nextReport = this.searched + Math.max(REDRAW_EVERY_SECONDS, 4 * took);
      } else if (!this.answered) this.listener.progress(progress, limit);
    }
    await this.report(done ? "done" : "paused", seconds);
  }

  /** Pass on the outcome. What follows from a yes or no takes turns with the rest of the search. */
  private async report(search: Search, seconds: number): Promise<void> {
    const outcome = await this.ask("outcome", { stopped: this.stopped });
    this.listener.outcome(outcome, search);
    if (this.answered || outcome.status === "unknown") return;
    this.answered = true;
    if (outcome.status === "infeasible") this.guard(() => this.explain(seconds));
    else if (this.ends) this.guard(() => this.lookAhead(seconds));
  }

  private async lookAhead(seconds: number): Promise<void> {
    this.listener.outlook(null, true);
    for (let running = true; running; ) {
      const outlook = await this.ask("outlook", { seconds: SLICE_SECONDS });
      running = !outlook.done && outlook.seconds < Math.min(seconds, OUTLOOK_SECONDS);
      this.listener.outlook(outlook, running);
    }
  }

  private async slice(secondsLeft: number): Promise<Progress> {
    const patience = Math.min((secondsLeft + this.overrun) * 1000, 2 ** 31 - 1);
    const seconds = Math.min(SLICE_SECONDS, secondsLeft);
    const reply = this.ask("advance", { seconds, until_settled: true });
    // The request goes out a moment later, and `settle` waits only for those that have.
    this.python.ready.then(() => this.python.settle(patience, STUCK)).catch(() => {});
    return reply;
  }

  private async explain(seconds: number): Promise<void> {
    const limit = this.explained + seconds;
    let nextReport = 0;
    for (let search: Search = "running"; search === "running"; ) {
      const progress = await this.ask("explain", { seconds: SLICE_SECONDS });
      if (!progress) return;
      this.explained = progress.seconds;
      search = progress.done ? "done" : this.explained < limit ? "running" : "paused";
      if (search !== "running" || this.explained >= nextReport) {
        this.listener.explanation(await this.ask("explanation", {}), search);
        nextReport = this.explained + REDRAW_EVERY_SECONDS;
      }
    }
  }

  private async guard(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      // A failure to start is reported once for the whole page.
      if (this.cancelled || error instanceof StartFailure) return;
      if (error instanceof Refusal) this.listener.refusal(error);
      else if (!(error instanceof Interrupted)) throw error;
      else if (!this.answered) this.listener.interruption(error.message);
      else this.listener.loss();
    }
  }
}

async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
  } catch {
    throw new Refusal(`${file.name} could not be opened. Is it a folder, or was it moved?`, null);
  }
}
