// The controls of a timetable. Each one stands for a line of the text, which holds the truth.

import type { Controls, Settings, TaskData } from "../protocol";
import { button, byId } from "../ui/dom";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/** Long enough that "10 ms" is not read as "10" and "10 m" on the way. */
const TYPING_PAUSE_MS = 600;

export class SettingControls {
  private readonly inputs = byId("settings").querySelectorAll<HTMLInputElement>("[data-setting]");
  private readonly days = DAYS.map((day, index) =>
    button({ "aria-pressed": "false" }, () => this.toggle(index), day),
  );

  constructor(private readonly onChange: (settings: Settings, delayMs: number) => void) {
    byId("closed").append(...this.days);
    for (const input of this.inputs) {
      const key = input.dataset.setting ?? "";
      input.addEventListener("input", () =>
        onChange({ [key]: input.value.trim() || null }, TYPING_PAUSE_MS),
      );
    }
  }

  /** Without `tasks`, the text was refused, and only its own lines are known. */
  show({ settings, closed }: Controls, tasks?: TaskData): void {
    const { slot = null, start = settings.start, capacity = [1] } = tasks ?? {};
    const open = new Set([...capacity].filter(Boolean));
    const inEffect: Settings = {
      slot,
      "per slot": open.size === 1 ? [...open].join() : capacity.join(" "),
    };
    for (const input of this.inputs) {
      if (input === document.activeElement) continue;
      const key = input.dataset.setting ?? "";
      if (key === "start") {
        input.type = /\d:\d/.test(start ?? "") ? "datetime-local" : "date";
        input.value = start ?? "";
      } else {
        input.value = settings[key] ?? "";
        input.placeholder = inEffect[key] ?? "e.g. 1 day";
      }
    }
    this.days.forEach((day, index) => {
      day.setAttribute("aria-pressed", String(closed.includes(index)));
    });
  }

  private toggle(index: number): void {
    const isClosed = (day: Element | undefined) => day?.getAttribute("aria-pressed") === "true";
    this.days[index]?.setAttribute("aria-pressed", String(!isClosed(this.days[index])));
    this.onChange(
      { closed: DAYS.filter((_, day) => isClosed(this.days[day])).join(" ") || null },
      0,
    );
  }
}

/** Today, or the coming Monday where the timetable already counts its weekdays from one. */
export function firstDay(weekly: boolean): string {
  const day = new Date();
  if (weekly) day.setDate(day.getDate() + ((8 - day.getDay()) % 7));
  return [day.getFullYear(), day.getMonth() + 1, day.getDate()]
    .map((part) => String(part).padStart(2, "0"))
    .join("-");
}
