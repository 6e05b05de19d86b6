// "Check my schedule": the user's schedule is judged by Python and takes over the strip.

import type { Problem } from "../catalogue";
import type { Job } from "../job";
import type { Schedule } from "../protocol";
import { byId, el, mark, put } from "../ui/dom";

const TYPING_PAUSE_MS = 200;

export class OwnSchedule {
  private readonly panel = byId<HTMLDetailsElement>("own");
  private readonly text = byId<HTMLTextAreaElement>("own-text");
  private job: Job | null = null;
  private timer = 0;

  /** `onSchedule` gets null when the strip should go back to the schedule that was found. */
  constructor(private readonly onSchedule: (schedule: Schedule | null) => void) {
    this.panel.addEventListener("toggle", () => this.check());
    this.text.addEventListener("input", () => {
      this.say(null, "");
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.check(), TYPING_PAUSE_MS);
    });
  }

  /** Judge against this job's instance from now on, or against none. */
  attach(job: Job | null, paste?: Problem["paste"]): void {
    if (paste) [byId("own-hint").textContent, this.text.placeholder] = paste;
    this.job = job;
    this.say(null, "");
    if (job) this.panel.hidden = false;
    if (this.panel.open) this.check();
  }

  hide(): void {
    this.panel.hidden = true;
  }

  private async check(): Promise<void> {
    const text = this.text.value;
    if (!this.job) return;
    if (!this.panel.open || !text.trim()) {
      this.say(null, "");
      return this.onSchedule(null);
    }
    try {
      const { ok, sentence, schedule } = await this.job.ask("judge", { text });
      if (text !== this.text.value || !this.panel.open) return;
      this.say(ok ? "feasible" : "infeasible", sentence);
      this.onSchedule(schedule.visits.length > 0 ? schedule : null);
    } catch (error) {
      this.say("error", (error as Error).message);
      this.onSchedule(null);
    }
  }

  /** Give the verdict here, and a word of it under the solver's, so that the two are not mixed up. */
  private say(status: string | null, sentence: string): void {
    const title = { feasible: "Your schedule works.", infeasible: "Your schedule fails." }[
      status ?? ""
    ];
    const above = "The rest of this card is the solver's answer.";
    for (const [id, words] of Object.entries({ "own-verdict": sentence, "own-remark": above })) {
      byId(id).dataset.status = status ?? "";
      put(
        byId(id),
        status && mark(status),
        el("span", {}, el("b", {}, title), title && " ", status && words),
      );
    }
    byId("own-remark").hidden = byId("whose").hidden = !title;
  }
}
