// A matching as three rows of numbers, with a line through each triple. Only the columns in view
// are drawn, so a cluster may be of any size.

import type { Matching } from "../protocol";
import type { Tasks } from "../tasks";
import { type Child, el, oncePerFrame, put, svg } from "../ui/dom";
import { GREY, hueOf } from "../ui/hues";
import { LongScroll } from "../ui/long-scroll";
import { at, clamp, number, range, rank } from "../ui/numbers";
import { spotlight } from "../ui/spotlight";

const ROW_Y = [34, 96, 158];
const NODE_HEIGHT = 24;
const HEIGHT = 176;
const ROWS = [0, 1, 2] as const;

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

/** For each pick, its column in the sorted row. Equal values take their columns in turn. */
function columnsOf(picks: Float64Array, row: Float64Array): Int32Array {
  const taken = new Int32Array(row.length);
  return Int32Array.from(picks, (pick) => {
    const first = rank(row, pick);
    taken[first] = at(taken, first) + 1;
    return first + at(taken, first) - 1;
  });
}

function inverse(columns: Int32Array): Int32Array {
  const owners = new Int32Array(columns.length);
  columns.forEach((column, triple) => {
    owners[column] = triple;
  });
  return owners;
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
  private readonly labels: string[];
  private readonly size: number;
  private readonly nodeWidth: number;
  /** For each row, the column of each triple, and the triple of each column. */
  private readonly columns: Int32Array[];
  private readonly owners: Int32Array[];
  private pitch = 0;
  private chosen = -1;

  constructor(
    private readonly tasks: Tasks,
    private readonly matching: Matching,
  ) {
    const { rows, picks } = matching;
    this.size = matching.tasks.length;
    this.labels = tasks.problem.rows;
    const ends = rows.flatMap((row) => [at(row, 0), at(row, this.size - 1)]);
    this.nodeWidth = Math.max(30, 14 + 8 * Math.max(...ends.map((end) => String(end).length)));
    const own = new Int32Array(this.size).map((_, index) => index);
    this.columns = picks
      ? [own, columnsOf(picks[0], rows[1]), columnsOf(picks[1], rows[2])]
      : [own];
    this.owners = this.columns.map(inverse);

    const spacer = el("div");
    const label = "Matching. The left and right arrow keys go through its triples.";
    const attributes = { class: "matching-view", tabindex: 0, role: "group", "aria-label": label };
    this.scroller = el("div", attributes, this.drawing, spacer);
    this.scroll = new LongScroll(this.scroller, spacer, "scrollLeft");
    const heads = this.labels.map((text) => el("span", {}, text));
    const figure = el("div", { class: "matching" }, el("div", {}, ...heads), this.scroller);
    this.element = el("div", {}, figure, this.detail);
    this.describe(-1);
    this.listen();
  }

  private listen(): void {
    const redraw = oncePerFrame(() => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.scroller);
    this.scroller.addEventListener("scroll", redraw);
    this.scroller.addEventListener("pointerover", ({ target }) => {
      const triple = (target as Element).closest<SVGElement>("[data-triple]")?.dataset.triple;
      this.describe(triple ? Number(triple) : this.chosen);
    });
    this.scroller.addEventListener("blur", () => spotlight.pin(null));
    this.scroller.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1, Home: -this.size, End: this.size }[event.key];
      if (!step || event.altKey) return;
      event.preventDefault();
      this.chosen = clamp(this.chosen + step, 0, this.size - 1);
      this.scroll.reveal(this.chosen * this.pitch, this.pitch, this.scroller.clientWidth);
      this.describe(this.chosen);
      spotlight.pin(at(this.matching.tasks, this.chosen));
    });
  }

  private draw(): void {
    const view = this.scroller.clientWidth;
    if (view === 0) return;
    const least = Math.max(this.nodeWidth + 8, this.tasks.named ? 64 : 0, this.captionWidth());
    this.pitch = Math.max(least, Math.min(view / this.size, 84));
    this.scroll.resize(Math.floor(this.size * this.pitch - view));
    // On paper there is no chance to redraw, so let the drawing scale.
    this.drawing.setAttribute("viewBox", `0 0 ${view} ${HEIGHT}`);
    const { offset } = this.scroll;
    const last = Math.min(this.size, Math.ceil((offset + view) / this.pitch));
    const inView = range(Math.floor(offset / this.pitch), last);
    const x = (column: number) => (column + 0.5) * this.pitch - offset;
    const triples = new Set(this.owners.flatMap((row) => inView.map((column) => at(row, column))));
    const unmatched = this.matching.picks ? [] : ([1, 2] as const);
    put(
      this.drawing,
      ...[...triples].map((triple) => this.triple(triple, x, view)),
      ...unmatched.flatMap((row) => inView.map((column) => this.node(row, column, x(column)))),
    );
  }

  private captionWidth(): number {
    return 7 * `#${this.tasks.count}`.length + 6;
  }

  private triple(triple: number, x: (column: number) => number, view: number): SVGElement {
    const task = at(this.matching.tasks, triple);
    const places = this.columns.map((row) => at(row, triple));
    // A line to a far column is shortened, so that it still visibly leaves towards its side.
    const xs = places.map((column) => clamp(x(column), -view, 2 * view));
    const lines = range(1, xs.length).map((row) => {
      const top = at(ROW_Y, row - 1) + NODE_HEIGHT / 2;
      const bottom = at(ROW_Y, row) - NODE_HEIGHT / 2;
      return `M${xs[row - 1]} ${top}L${xs[row]} ${bottom}`;
    });
    const letters = Math.floor(this.pitch / 6.5);
    const name = [...(this.tasks.named ? this.tasks.name(task) : `#${task}`)];
    const caption = name.length > letters ? [...name.slice(0, letters - 1), "…"] : name;
    const group = svg(
      "g",
      {
        class: `hue-${this.matching.picks ? hueOf(task) : GREY}`,
        "data-task": task,
        "data-triple": triple,
      },
      svg("path", { d: lines.join("") }),
      svg("text", { class: "caption", x: xs[0], y: 13 }, caption.join("")),
      ...ROWS.slice(0, xs.length).map((row) => this.node(row, at(places, row), at(xs, row))),
    );
    return spotlight.dress(group);
  }

  private node(row: 0 | 1 | 2, column: number, x: number): SVGElement {
    const [width, height] = [this.nodeWidth, NODE_HEIGHT];
    return svg(
      "g",
      { class: `node row-${row}`, transform: `translate(${x} ${ROW_Y[row]})` },
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 6 }),
      svg("text", { y: 4.5 }, String(at(this.matching.rows[row], column))),
    );
  }

  private describe(triple: number): void {
    put(this.detail, ...(triple < 0 ? [this.tasks.problem.rule] : this.words(triple)));
  }

  private words(triple: number): Child[] {
    const { tasks, matching } = this;
    const name = el("b", {}, tasks.name(at(matching.tasks, triple)));
    const a = at(matching.rows[0], triple);
    const value = (row: number, amount: number) => [
      `${this.labels[row]?.toLowerCase()} ${number(amount)}`,
      tasks.aside(amount),
    ];
    if (!matching.picks) return [name, ": ", ...value(0, a), "."];
    const [b, c] = [at(matching.picks[0], triple), at(matching.picks[1], triple)];
    if (!tasks.scheduled && !tasks.column("targets")) {
      return [name, `: ${[a, b, c].map(number).join(" + ")} = ${number(a + b + c)}.`];
    }
    const sum = ` = ${number(a + b)}, which reaches `;
    return [name, ": ", ...value(0, a), " + ", ...value(1, b), sum, ...value(2, c), "."];
  }
}
