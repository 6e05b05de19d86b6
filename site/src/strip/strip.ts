// The strip itself: a canvas that draws what is in view, and a cursor moved by pointer or keys.

import { byId, oncePerFrame } from "../ui/dom";
import { LongScroll } from "../ui/long-scroll";
import { at, clamp, rank } from "../ui/numbers";
import { spotlight } from "../ui/spotlight";
import { LANE, type Layout, layOut, ROW } from "./layout";
import { paintLanes } from "./paint-lanes";
import { paintSlots } from "./paint-slots";
import { Pen } from "./pen";
import { MOST_LANES, type Timeline } from "./timeline";
import { Viewport } from "./viewport";

const ZOOM_STEP = 2;

/** A task and a place in one of its visits. A slot may have no task, and a task no visit. */
export interface Spot {
  task: number | null;
  place: number | null;
}

export class Strip {
  private readonly frame = byId("strip");
  private readonly canvas = byId<HTMLCanvasElement>("strip-canvas");
  private readonly pen = new Pen(this.canvas);
  private readonly lanes = new LongScroll(this.frame, byId("strip-spacer"), "scrollTop");
  private readonly viewport = new Viewport(this.canvas, (byGesture) => this.moved(byGesture));
  private readonly redraw = oncePerFrame(() => this.draw());
  private shown: { timeline: Timeline; layout: Layout } | null = null;
  private chosen: Spot | null = null;
  private pointed: Spot | null = null;

  constructor(private readonly onSpot: (spot: Spot | null) => void) {
    const { canvas } = this;
    new ResizeObserver(() => this.resized()).observe(this.frame);
    this.frame.addEventListener("scroll", this.redraw);
    spotlight.listen(this.redraw);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      this.pen.refreshPalette();
      this.redraw();
    });
    canvas.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse" && !event.buttons) this.point(this.spotAt(event));
    });
    canvas.addEventListener("pointerleave", () => this.point(null));
    canvas.addEventListener("click", (event) => this.choose(this.spotAt(event)));
    canvas.addEventListener("keydown", (event) => this.press(event));
    byId("zoom-in").addEventListener("click", () => this.zoom(ZOOM_STEP));
    byId("zoom-out").addEventListener("click", () => this.zoom(1 / ZOOM_STEP));
    byId("zoom-fit").addEventListener("click", () => this.viewport.show(1, 0));
  }

  /** Show a timeline from its start: all of it if that is readable. */
  show(timeline: Timeline): void {
    timeline.tasks.moments.onArrival = this.redraw;
    const layout = this.measure(timeline);
    const fitting = (layout.width - layout.left) / timeline.length;
    const fits = fitting >= layout.readableCell * 0.85;
    this.viewport.show(1, fits ? fitting : layout.readableCell + 4);
    this.lanes.offset = 0;
    this.pointed = null;
    this.choose(null);
    this.draw();
  }

  clear(): void {
    this.shown = null;
  }

  /** Put the cursor on a place, or on a task's lane at that place, and bring it into view. */
  goTo(place: number, task: number | null = null): void {
    if (!this.shown) return;
    const { timeline } = this.shown;
    const spot = spotInSlot(timeline, place);
    this.viewport.reveal(place);
    if (task === null || task === spot.task) this.choose(spot);
    else this.revealLane(timeline.laneOf(task));
  }

  private measure(timeline: Timeline): Layout {
    // The height and the spacer come first, as they decide whether a scroll bar takes up width.
    const { height } = layOut(timeline, this.frame.clientWidth);
    this.frame.style.height = this.canvas.style.height = `${height}px`;
    this.lanes.resize((timeline.tasks.count - MOST_LANES) * LANE);
    const layout = layOut(timeline, this.frame.clientWidth);
    this.shown = { timeline, layout };
    this.viewport.resize(layout, timeline.length);
    return layout;
  }

  private resized(): void {
    const { clientWidth } = this.frame;
    if (!this.shown || clientWidth === 0 || clientWidth === this.shown.layout.width) return;
    const { first, cell } = this.viewport;
    this.measure(this.shown.timeline);
    this.viewport.show(first, cell);
  }

  private draw(): void {
    if (!this.shown) return;
    const { timeline, layout } = this.shown;
    const { cell, origin, first } = this.viewport;
    const scene = {
      ...{ timeline, layout, cell, origin },
      from: Math.max(1, first),
      to: Math.min(timeline.length, this.viewport.placeAt(layout.width)),
      scroll: this.lanes.offset,
      cursor: (this.pointed ?? this.chosen)?.place ?? null,
    };
    this.pen.begin(layout);
    paintSlots(this.pen, scene);
    paintLanes(this.pen, scene);
  }

  private moved(byGesture: boolean): void {
    if (byGesture && !this.chosen) this.follow();
    this.redraw();
  }

  /** When a pan leaves behind the visits of all lanes in view, scroll to lanes that have some. */
  private follow(): void {
    if (!this.shown || this.shown.timeline.schedule.windowed) return;
    const { timeline, layout } = this.shown;
    const from = clamp(this.viewport.first, 1, timeline.length);
    const to = this.viewport.placeAt(layout.width);
    const top = Math.floor(this.lanes.offset / LANE);
    for (let lane = top; lane < Math.min(top + MOST_LANES, timeline.tasks.count); lane++) {
      const visits = timeline.visits(timeline.taskIn(lane));
      if (rank(visits, to + 1) > rank(visits, from)) return;
    }
    const { task } = timeline.visit(timeline.visitsBefore(from));
    this.lanes.offset = timeline.laneOf(task) * LANE;
  }

  private revealLane(lane: number): void {
    this.lanes.reveal(lane * LANE, LANE, MOST_LANES * LANE);
  }

  private zoom(factor: number): void {
    this.viewport.zoomBy(factor, this.chosen?.place ?? null);
  }

  private spotAt({ offsetX, offsetY }: MouseEvent): Spot | null {
    if (!this.shown) return null;
    const { timeline, layout } = this.shown;
    const place = this.viewport.placeAt(Math.max(offsetX, layout.left + 1));
    if (offsetY >= layout.lanes) {
      const lane = Math.floor((offsetY - layout.lanes + this.lanes.offset) / LANE);
      return lane < timeline.tasks.count ? spotInLane(timeline, lane, place) : null;
    }
    const onSlot = offsetX >= layout.left && place >= 1 && place <= timeline.length;
    return onSlot ? spotInSlot(timeline, place, Math.floor((offsetY - layout.cells) / ROW)) : null;
  }

  private point(spot: Spot | null): void {
    if (spot?.task === this.pointed?.task && spot?.place === this.pointed?.place) return;
    this.pointed = spot;
    spotlight.point(spot?.task ?? null);
    this.onSpot(spot ?? this.chosen);
    this.redraw();
  }

  private choose(spot: Spot | null): void {
    this.chosen = spot;
    this.pointed = null;
    if (spot?.task && this.shown) this.revealLane(this.shown.timeline.laneOf(spot.task));
    spotlight.pin(spot?.task ?? null);
    this.onSpot(spot);
  }

  private press(event: KeyboardEvent): void {
    if (!this.shown || event.ctrlKey || event.metaKey || event.altKey) return;
    const { timeline, layout } = this.shown;
    const start = Math.max(1, this.viewport.first);
    const here = this.chosen?.place;
    const page = Math.ceil((layout.width - layout.left) / this.viewport.cell);
    const step = (by: number) => this.goTo(here ? clamp(here + by, 1, timeline.length) : start);
    const changeLane = (by: number) => {
      const lane = this.chosen?.task ? timeline.laneOf(this.chosen.task) + by : 0;
      const spot = spotInLane(timeline, clamp(lane, 0, timeline.tasks.count - 1), here ?? start);
      if (spot.place) this.viewport.reveal(spot.place);
      this.choose(spot);
    };
    const action = {
      ArrowLeft: () => step(-1),
      ArrowRight: () => step(1),
      PageUp: () => step(-page),
      PageDown: () => step(page),
      ArrowUp: () => changeLane(-1),
      ArrowDown: () => changeLane(1),
      Home: () => this.goTo(1),
      End: () => this.goTo(timeline.length),
      "+": () => this.zoom(ZOOM_STEP),
      "=": () => this.zoom(ZOOM_STEP),
      "-": () => this.zoom(1 / ZOOM_STEP),
      "0": () => this.viewport.show(1, 0),
      Escape: () => this.choose(null),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}

function spotInSlot(timeline: Timeline, place: number, row = 0): Spot {
  const visits = timeline.underWay(place);
  return { task: (visits.find((visit) => visit.row === row) ?? visits[0])?.task ?? null, place };
}

/** The visit that ends the wait at this place of a lane, or else the lane's last. */
function spotInLane(timeline: Timeline, lane: number, place: number): Spot {
  const task = timeline.taskIn(lane);
  const visits = timeline.visits(task);
  const index = Math.min(rank(visits, place - timeline.tasks.length(task) + 1), visits.length - 1);
  return { task, place: index < 0 ? null : Math.max(1, at(visits, index)) };
}
