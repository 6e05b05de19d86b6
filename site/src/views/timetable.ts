// A timetable in words: what each task asked for and gets, and then the agenda.

import type { Plan } from "../protocol";
import type { Tasks } from "../tasks";
import { button, byId, el, put } from "../ui/dom";
import { count, number } from "../ui/numbers";
import { spotlight } from "../ui/spotlight";

const FIRST_ENTRIES = 8;

/** `calendar` saves the calendar file, or asks for what that still needs. */
export function showTimetable(tasks: Tasks, plan: Plan, calendar: () => void): void {
  const card = byId("timetable");
  card.hidden = false;
  const title = el("h2", { class: "title" }, "Agenda");
  const save = button({ class: "tool primary" }, calendar, "Add to calendar");
  const cut = `The agenda stops after ${count(plan.agenda.length, "line")}. Export CSV for the whole cycle.`;
  put(
    card,
    el(
      "div",
      {},
      el("div", { class: "card-head" }, el("h2", { class: "title" }, "What each task gets")),
      services(tasks, plan),
      el("p", { class: "overview" }, plan.overview.join(" ")),
    ),
    el(
      "div",
      {},
      el("div", { class: "card-head" }, title, plan.forPeople && save),
      agenda(plan),
      !plan.whole && el("p", { class: "hint" }, cut),
    ),
  );
}

function services(tasks: Tasks, { services }: Plan): HTMLElement {
  // On a phone the agenda comes below, and should still start in view.
  const first = matchMedia("(max-width: 600px)").matches ? 6 : 12;
  const row = ([asked, gets, extra]: Plan["services"][number], index: number) => {
    const more = extra && el("small", {}, `(${extra} visits)`);
    const cells = [
      el("th", { scope: "row" }, tasks.name(index + 1)),
      el("td", {}, asked),
      el("td", {}, gets, more && " ", more),
    ];
    const attributes = {
      "data-task": index + 1,
      class: index < first ? undefined : "rest",
    };
    return spotlight.dress(el("tr", attributes, ...cells));
  };
  const heads = ["Task", "Asked for", "Gets"].map((text) => el("th", { scope: "col" }, text));
  const table = el(
    "table",
    { class: "services" },
    el("thead", {}, el("tr", {}, ...heads)),
    el("tbody", {}, ...services.map(row)),
  );
  const which = services.length < tasks.count ? "the first" : "all";
  return shortened(
    table,
    services.length > first && `Show ${which} ${number(services.length)} tasks`,
  );
}

function agenda({ agenda, whole }: Plan): HTMLElement {
  const lines = agenda.map(([heading, label, text], index) =>
    el(
      "li",
      { class: index < FIRST_ENTRIES ? undefined : "rest" },
      heading !== "" && heading !== agenda[index - 1]?.[0] && el("h3", {}, heading),
      el("p", {}, el("span", {}, `${label}:`), " ", el("span", {}, text)),
    ),
  );
  const more = `Show ${whole ? "the whole cycle" : "more"} (${count(agenda.length, "line")})`;
  const rest = agenda.length > FIRST_ENTRIES ? "rest" : "";
  const again = whole && el("li", { class: `hint ${rest}` }, "Then the cycle begins again.");
  const list = el("ol", { class: "agenda" }, ...lines, again);
  list.style.setProperty(
    "--label",
    String(Math.max(...agenda.map(([, label]) => label.length)) + 1),
  );
  return shortened(list, agenda.length > FIRST_ENTRIES && more);
}

/** On a screen, hide the parts of class "rest" behind a button. Paper gets them all. */
function shortened(list: HTMLElement, label: string | false): HTMLElement {
  const toggle = () => {
    const short = frame.classList.toggle("shortened");
    put(more, short ? label : "Show less");
    more.ariaExpanded = String(!short);
  };
  const more = button({ class: "link", "aria-expanded": "false" }, toggle, label);
  const frame: HTMLElement = el("div", { class: "shortened" }, list, label && more);
  return frame;
}
