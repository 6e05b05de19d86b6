// The card around the strip: its words, its legend, and the way to any slot.

import type { Job } from "../job";
import type { Schedule } from "../protocol";
import type { Tasks } from "../tasks";
import { button, byId, type Child, el, put } from "../ui/dom";
import { count, number } from "../ui/numbers";
import { toast, toastError } from "../ui/toast";
import { legend, words } from "./captions";
import { type Spot, Strip } from "./strip";
import { copyLine, printedSchedule, printedVisits, scheduleTable } from "./table";
import { Timeline } from "./timeline";

/** A window opens this far before the slot asked for, to show the waits that end there. */
const LEAD_IN = 100;
/** In a schedule of so few slots, any slot is quickly found by panning. */
const SHORT = 60;

export class ScheduleCard {
  private readonly strip = new Strip((spot) => this.describe(spot));
  private readonly table = byId<HTMLDetailsElement>("schedule-table");
  private shown: { job: Job; timeline: Timeline; title: string } | null = null;

  constructor() {
    this.table.addEventListener("toggle", () => this.fillTable());
    addEventListener("beforeprint", () => {
      put(byId("printed"), ...(this.shown ? printedSchedule(this.shown.timeline) : []));
    });
    byId("copy-schedule").addEventListener(
      "click",
      () => this.shown && copyLine(this.shown.timeline),
    );
    byId("go").addEventListener("submit", (event) => {
      event.preventDefault();
      const digits = byId<HTMLInputElement>("go-slot").value.replace(/[\s,]/g, "");
      if (/^0*[1-9]\d{0,999}$/.test(digits)) this.goTo(BigInt(digits)).catch(toastError);
      else toast("Give a slot as a whole number, from 1.");
    });
  }

  hide(): void {
    this.shown = null;
    this.strip.clear();
    byId("schedule").hidden = true;
    byId<HTMLFormElement>("go").reset();
  }

  show(job: Job, tasks: Tasks, schedule: Schedule, title: string): void {
    byId("schedule-title").textContent = title;
    if (schedule === this.shown?.timeline.schedule) return;
    const timeline = new Timeline(tasks, schedule);
    this.shown = { job, timeline, title };
    byId("schedule").hidden = false;
    put(byId("schedule-note"), ...this.note(timeline));
    put(byId("legend"), ...legend(timeline));
    byId("copy-schedule").hidden = schedule.windowed && schedule.places !== null;
    byId("go").hidden = timeline.length <= SHORT;
    this.strip.show(timeline);
    this.fillTable();
    const { miss } = schedule;
    if (miss) this.strip.goTo(Math.min(miss.due, timeline.length), miss.task);
    // Printing cannot wait for Python, so ask for its times now.
    // A timetable is printed as its agenda instead.
    for (const { place } of schedule.places ? [] : printedVisits(timeline))
      tasks.moments.peek(timeline.slotAt(place));
  }

  private async goTo(slot: bigint): Promise<void> {
    if (!this.shown) return;
    const { timeline } = this.shown;
    const { windowed, cycle, prefix } = timeline.schedule;
    const last = timeline.slotAt(timeline.length);
    if (slot >= timeline.first && slot <= last) {
      this.strip.goTo(Number(slot - timeline.first) + 1);
    } else if (windowed) {
      const lead = BigInt(Math.min(LEAD_IN, timeline.length >> 1));
      const start = slot > lead ? slot - lead : 1n;
      await this.openWindow(start);
      this.strip.goTo(Number(slot - start) + 1);
    } else if (cycle !== null) {
      const place = prefix + 1 + Number((slot - BigInt(prefix) - 1n) % BigInt(cycle));
      this.strip.goTo(place);
      toast(`Slot ${number(slot)} repeats slot ${number(place)}.`);
    } else {
      toast(`The schedule ends at slot ${number(last)}.`);
    }
  }

  private async openWindow(start: bigint): Promise<void> {
    if (!this.shown) return;
    const { job, timeline, title } = this.shown;
    this.show(job, timeline.tasks, await job.ask("window", { start: String(start) }), title);
  }

  private note(timeline: Timeline): Child[] {
    const { tasks, schedule, first, length } = timeline;
    if (schedule.cycle === null || (schedule.places && !schedule.windowed)) return [];
    const cycle = BigInt(schedule.cycle);
    const lead = schedule.prefix > 0 ? `After the first ${count(schedule.prefix, "slot")}, a` : "A";
    const sentence =
      cycle < 10n ** 21n
        ? [`${lead} cycle of ${count(cycle, "slot")}`, tasks.aside(cycle)]
        : [`${lead} cycle whose length has ${count(String(cycle).length, "digit")}`];
    if (!schedule.windowed) return [el("p", {}, ...sentence, " repeats for ever.")];
    const shown = `${number(first)} to ${number(timeline.slotAt(length))}`;
    const turn = (label: string, start: bigint) => {
      const open = async () => {
        await this.openWindow(start < 1n ? 1n : start).catch(toastError);
        byId("schedule-note").querySelector<HTMLElement>(`[data-turn="${label}"]`)?.focus();
      };
      return button({ class: "tool", "data-turn": label }, open, label);
    };
    return [
      el(
        "p",
        {},
        ...sentence,
        ` repeats for ever. ${schedule.places ? "Here" : "A rule gives any part; here"} are slots ${shown}.`,
      ),
      first > 1n && turn("Earlier", first - BigInt(length)),
      turn("Later", first + BigInt(length)),
    ];
  }

  private fillTable(): void {
    const rows = this.shown && this.table.open ? scheduleTable(this.shown.timeline) : [];
    put(byId("schedule-rows"), ...rows);
  }

  private describe(spot: Spot | null): void {
    const touch = matchMedia("(pointer: coarse)").matches;
    const help = touch
      ? "Tap a slot for details. Drag to pan, and pinch to zoom."
      : "Point at a slot for details. Drag to pan; Ctrl and the wheel zoom. Arrow keys work too.";
    put(byId("strip-detail"), ...(spot && this.shown ? words(this.shown.timeline, spot) : [help]));
  }
}
