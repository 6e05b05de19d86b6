// A matching as three rows of numbers, with a line through each triple. Only the columns in view
// are drawn, so a cluster may be of any size. For a no, the triples are those that fall short.

import type { Job } from "../job";
import type { Matching, Shortfall } from "../protocol";
import type { Tasks } from "../tasks";
import { type Child, el, oncePerFrame, put, svg } from "../ui/dom";
import { GREY, hueOf } from "../ui/hues";
import { LongScroll } from "../ui/long-scroll";
import { at, clamp, number, range } from "../ui/numbers";
import { spotlight } from "../ui/spotlight";
import { ROWS, type Row, Triples } from "./triples";

const ROW_Y = [34, 96, 158];
const NODE_HEIGHT = 24;
const HEIGHT = 176;
const SUM_Y = 188;
/** The rows' labels take this much of the left. */
const GUTTER = 60;

/** The entries of a matching from one index up to another. */
export function part(whole: Matching, from: number, to: number, matched: boolean): Matching {
  const cut = (column: Float64Array) => column.subarray(from, to);
  const { tasks, rows, picks } = whole;
  return {
    tasks: tasks.subarray(from, to),
    rows: [cut(rows[0]), cut(rows[1]), cut(rows[2])],
    picks: picks && matched ? [cut(picks[0]), cut(picks[1])] : null,
  };
}

export class MatchingView {
  readonly element: HTMLElement;
  private readonly drawing = svg("svg", {
    height: HEIGHT,
    preserveAspectRatio: "xMinYMid",
    "aria-hidden": "true",
  });
  private readonly detail = el("p", { class: "detail", "aria-live": "polite" });
  private readonly scroller: HTMLElement;
  private readonly scroll: LongScroll;
  private readonly size: number;
  private readonly nodeWidth: number;
  private triples: Triples;
  private shortfall: Shortfall | null = null;
  private pitch = 0;
  private chosen = -1;

  constructor(
    private readonly tasks: Tasks,
    private readonly matching: Matching,
  ) {
    const { rows, picks } = matching;
    this.size = matching.tasks.length;
    const ends = rows.flatMap((row) => [at(row, 0), at(row, this.size - 1)]);
    this.nodeWidth = Math.max(30, 14 + 8 * Math.max(...ends.map((end) => String(end).length)));
    this.triples = new Triples(rows, picks && [rows[0], ...picks]);

    const spacer = el("div");
    const label = "Matching. The left and right arrow keys go through its triples.";
    const attributes = { class: "matching-view", tabindex: 0, role: "group", "aria-label": label };
    this.scroller = el("div", attributes, this.drawing, spacer);
    this.scroll = new LongScroll(this.scroller, spacer, "scrollLeft");
    this.element = el("div", {}, this.scroller, this.detail);
    this.describe(-1);
    this.listen();
  }

  /** Draw why there is no matching, once Python has said which targets are at fault. */
  async explain(job: Job, cluster: number): Promise<void> {
    this.shortfall = await job.ask("shortfall", { cluster }).catch(() => null);
    if (!this.shortfall) return;
    this.triples = new Triples(this.matching.rows, this.shortfall.triples);
    this.describe(-1);
    this.draw();
    const fault = range(0, this.triples.count).find((triple) => this.triples.lack(triple) > 0);
    if (fault !== undefined) this.reveal(this.triples.column(2, fault));
  }

  private reveal(column: number): void {
    this.scroll.reveal(column * this.pitch, this.pitch, this.scroller.clientWidth - GUTTER);
  }

  private listen(): void {
    const redraw = oncePerFrame(() => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.scroller);
    this.scroller.addEventListener("scroll", redraw);
    this.scroller.addEventListener("pointerover", ({ target }) => {
      const column = (target as Element).closest<SVGElement>("[data-triple]")?.dataset.triple;
      this.describe(column ? Number(column) : this.chosen);
    });
    this.scroller.addEventListener("blur", () => spotlight.pin(null));
    this.scroller.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1, Home: -this.size, End: this.size }[event.key];
      if (!step || event.altKey) return;
      event.preventDefault();
      this.chosen = clamp(this.chosen + step, 0, this.size - 1);
      this.reveal(this.chosen);
      this.describe(this.chosen);
      spotlight.pin(at(this.matching.tasks, this.chosen));
    });
  }

  private draw(): void {
    const width = this.scroller.clientWidth;
    if (width === 0) return;
    const view = width - GUTTER;
    const sums = this.shortfall !== null && this.triples.count > 0;
    const caption = this.tasks.named ? 64 : 7 * `#${this.tasks.count}`.length + 6;
    const least = Math.max(this.nodeWidth + 8, caption, sums ? 2 * this.nodeWidth : 0);
    this.pitch = Math.max(least, Math.min(view / this.size, 84));
    this.scroll.resize(Math.floor(this.size * this.pitch - view));
    const height = sums ? SUM_Y + 22 : HEIGHT;
    this.drawing.setAttribute("height", String(height));
    // On paper there is no chance to redraw, so the drawing scales, and its labels with it.
    this.drawing.setAttribute("viewBox", `0 0 ${width} ${height}`);
    const { offset } = this.scroll;
    const last = Math.min(this.size, Math.ceil((offset + view) / this.pitch));
    const inView = range(Math.floor(offset / this.pitch), last);
    // A line to a far column is shortened, so that it still visibly leaves towards its side.
    const x = (column: number) =>
      GUTTER + clamp((column + 0.5) * this.pitch - offset, -view, 2 * view);
    const { triples } = this;
    const joined = ROWS.flatMap((row) => inView.map((column) => triples.at(row, column)));
    const firsts = joined
      .filter((triple) => triple >= 0)
      .map((triple) => triples.column(0, triple));
    const loose = (row: Row) =>
      inView
        .filter((column) => triples.at(row, column) < 0)
        .map((column) => this.node(row, column, x(column)));
    const label = (text: string, y: number) => svg("text", { class: "label", y: y + 4 }, text);
    this.drawing.classList.toggle("failing", sums);
    put(
      this.drawing,
      ...loose(1),
      ...loose(2),
      ...[...new Set([...inView, ...firsts])].map((column) => this.entry(column, x)),
      svg("rect", { class: "gutter", width: GUTTER - 2, height }),
      ...this.tasks.problem.rows.map((text, row) => label(text, at(ROW_Y, row))),
      sums && label("Sum", SUM_Y),
    );
  }

  /** One entry of the first row, with the rest of its triple if it has one. */
  private entry(column: number, x: (column: number) => number): SVGElement {
    const { tasks, triples } = this;
    const task = at(this.matching.tasks, column);
    const triple = triples.at(0, column);
    const places = triple < 0 ? [column] : ROWS.map((row) => triples.column(row, triple));
    const xs = places.map(x);
    const lines = range(1, xs.length).map((row) => {
      const top = at(ROW_Y, row - 1) + NODE_HEIGHT / 2;
      const bottom = at(ROW_Y, row) - NODE_HEIGHT / 2;
      return `M${xs[row - 1]} ${top}L${xs[row]} ${bottom}`;
    });
    const tried = this.shortfall !== null && triple >= 0;
    const short = tried && triples.lack(triple) > 0;
    const hue = `hue-${this.matching.picks ? hueOf(task) : GREY}`;
    const name = tasks.name(task);
    const caption = tasks.named && name.length <= this.pitch / 6.5 ? name : tasks.tag(task, "#");
    const group = svg(
      "g",
      {
        class: `${short ? "short" : hue} ${triple < 0 ? "" : "joined"}`,
        "data-task": task,
        "data-triple": column,
      },
      svg("path", { d: lines.join("") }),
      svg("text", { class: "caption", x: xs[0], y: 13 }, caption),
      ...ROWS.slice(0, xs.length).map((row) => this.node(row, at(places, row), at(xs, row))),
      ...(tried ? this.sum(triple, at(xs, 2)) : []),
    );
    return spotlight.dress(group);
  }

  private sum(triple: number, x: number): SVGElement[] {
    const [a, b] = this.triples.values(triple);
    const lack = this.triples.lack(triple);
    const lines = [
      `${a} + ${b} = ${a + b}`,
      lack > 0 ? `${lack} short` : lack < 0 ? `${-lack} over` : "reached",
    ];
    return lines.map((text, line) =>
      svg("text", { class: "sum", x, y: SUM_Y + 4 + 14 * line }, text),
    );
  }

  private node(row: Row, column: number, x: number): SVGElement {
    const [width, height] = [this.nodeWidth, NODE_HEIGHT];
    const value = at(this.matching.rows[row], column);
    // A position below 1 lies before the first slot.
    const impossible = row === 1 && value < 1 && this.tasks.scheduled;
    return svg(
      "g",
      {
        class: `node row-${row} ${impossible ? "short" : ""}`,
        transform: `translate(${x} ${ROW_Y[row]})`,
      },
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 6 }),
      svg("text", { y: 4.5 }, String(value)),
    );
  }

  private describe(column: number): void {
    const general = this.shortfall?.caption ?? this.tasks.problem.rule;
    put(this.detail, ...(column < 0 ? [general] : this.words(column)));
  }

  private words(column: number): Child[] {
    const { tasks, matching, triples } = this;
    const name = el("b", {}, tasks.name(at(matching.tasks, column)));
    const value = (row: number, amount: number) => [
      `${tasks.problem.rows[row]?.toLowerCase()} ${number(amount)}`,
      tasks.aside(amount),
    ];
    const triple = triples.at(0, column);
    if (triple < 0) return [name, ": ", ...value(0, at(matching.rows[0], column)), "."];
    const [a, b, c] = triples.values(triple);
    if (!tasks.scheduled && !tasks.column("targets")) {
      return [name, `: ${[a, b, c].map(number).join(" + ")} = ${number(a + b + c)}.`];
    }
    const sum = ` = ${number(a + b)}, which ${a + b < c ? "falls short of" : "reaches"} `;
    return [name, ": ", ...value(0, a), " + ", ...value(1, b), sum, ...value(2, c), "."];
  }
}
