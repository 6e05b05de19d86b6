// A lane for each task. Each wait is a ramp that rises from the visit before, and would reach the
// top of the lane at the deadline. So waits never overlap, and a tight one stands out.

import { clamp, rank } from "../ui/numbers";
import { spotlight } from "../ui/spotlight";
import { LANE } from "./layout";
import { centre, type Pen, type Scene } from "./pen";
import type { Wait } from "./timeline";

const RAMP = LANE - 7;
const BASE = LANE - 3.5;

export function paintLanes(pen: Pen, scene: Scene): void {
  const { timeline, layout, scroll, cursor } = scene;
  const height = layout.overview - 6 - layout.lanes;
  const last = Math.min(timeline.tasks.count, Math.ceil((scroll + height) / LANE));
  const lanes: [task: number, top: number][] = [];
  for (let lane = Math.floor(scroll / LANE); lane < last; lane++) {
    lanes.push([timeline.taskIn(lane), layout.lanes + lane * LANE - scroll]);
  }
  pen.within(0, layout.lanes, layout.width, height, () => {
    for (const [task, top] of lanes) paintName(pen, scene, task, top);
  });
  pen.within(layout.left, layout.lanes, layout.width - layout.left, height, () => {
    if (cursor !== null) {
      const width = Math.max(scene.cell, 2);
      pen.box(
        pen.palette.ink,
        centre(scene, cursor) - width / 2,
        layout.lanes,
        width,
        height,
        0.08,
      );
    }
    for (const [task, top] of lanes) paintWaits(pen, scene, task, top);
    const { miss } = timeline.schedule;
    if (miss && miss.task === null) paintMiss(pen, scene, miss.due, layout.lanes);
  });
}

function paintName(pen: Pen, { timeline, layout }: Scene, task: number, top: number): void {
  const { ink, lit, line, bad, paper } = pen.palette;
  const isLit = task === spotlight.lit;
  const marked = spotlight.isMarked(task) || task === timeline.schedule.miss?.task;
  if (isLit) pen.box(lit, 0, top, layout.width, LANE);
  pen.box(line, 0, top, layout.width, 1, 0.55);
  const { tasks } = timeline;
  const y = top + LANE / 2 + 1;
  const tagged = tasks.named ? layout.tagWidth + 4 : 0;
  if (tagged) {
    pen.shape(pen.hue(task), null, (path) => path.roundRect(2, top + 3.5, tagged - 4, LANE - 6, 4));
    pen.style(paper, 11, "center", 600);
    pen.write(tasks.tag(task), tagged / 2, y);
  }
  pen.style(marked ? bad : ink, 12, "left", isLit || marked ? 600 : 400);
  pen.write((marked ? "! " : "") + tasks.name(task), tagged + 4, y, layout.left - tagged - 8);
}

function paintWaits(pen: Pen, scene: Scene, task: number, top: number): void {
  const { timeline, layout } = scene;
  const visits = timeline.visits(task);
  const from = rank(visits, scene.from);
  const to = rank(visits, scene.to + 1);
  if (to - from > (layout.width - layout.left) / 4) {
    const [start, end] = [visits[from - 1] ?? 0, visits[to] ?? visits[to - 1] ?? 0];
    const x = xOf(scene, start);
    pen.box(pen.hue(task), x, top + 7, xOf(scene, end) - x, LANE - 14, 0.7);
  } else {
    for (let index = from; index <= to; index++) {
      paintWait(pen, scene, task, timeline.wait(task, index), top + BASE);
    }
    // The visit before the view may be a long one that reaches into it.
    for (const place of visits.subarray(Math.max(0, from - 1), to))
      paintVisit(pen, scene, task, place, top);
  }
  const { miss } = timeline.schedule;
  if (miss?.task === task) paintMiss(pen, scene, miss.due, top);
}

/** The x of a place, kept near the canvas: a deadline may be 10^15 slots away. */
function xOf(scene: Scene, place: number): number {
  return clamp(centre(scene, place), -10, scene.layout.width + 10);
}

function paintWait(pen: Pen, scene: Scene, task: number, wait: Wait, base: number): void {
  const { since, until, deadline } = wait;
  if (deadline === null) return;
  const hue = pen.hue(task);
  const end = until ?? scene.timeline.length + 0.5;
  const ramp = (colour: string, from: number, to: number, alpha: number) => {
    // Only the part in view is drawn, so its ends need their own heights.
    const [a, b] = [Math.max(from, scene.from - 1), Math.min(to, scene.to + 1)];
    if (a >= b) return;
    const y = (place: number) => base - RAMP * Math.min(1, (place - (since ?? place)) / deadline);
    const [left, right] = [centre(scene, a), centre(scene, b)];
    const trace = (path: CanvasPath) => {
      path.moveTo(left, base);
      path.lineTo(left, y(a) - 1);
      path.lineTo(right, y(b) - 1);
      path.lineTo(right, base);
    };
    pen.shape(colour, null, trace, alpha);
  };
  const due = since === null ? end : since + deadline;
  const pointed = until !== null && until === scene.cursor;
  if (pointed) ramp(hue, end, due, 0.15);
  ramp(hue, since ?? 0, Math.min(end, due), pointed ? 0.7 : 0.36);
  ramp(pen.palette.bad, due, end, 0.8);
}

function paintVisit(pen: Pen, scene: Scene, task: number, place: number, top: number): void {
  const hue = pen.hue(task);
  const hollow = scene.timeline.role(place) === "secondary";
  const radius = clamp(scene.cell / 2, 2.5, 4.5);
  const [from, to] = [xOf(scene, place), xOf(scene, place + scene.timeline.tasks.length(task) - 1)];
  pen.shape(hollow ? pen.palette.paper : hue, hue, (path) =>
    path.roundRect(
      from - radius,
      top + BASE - 4 - radius,
      to - from + 2 * radius,
      2 * radius,
      radius,
    ),
  );
}

function paintMiss(pen: Pen, scene: Scene, due: number, top: number): void {
  const { bad, paper } = pen.palette;
  const [x, y] = [xOf(scene, due), top + LANE / 2];
  const { lanes, overview } = scene.layout;
  pen.box(bad, x - 1, lanes, 2, overview - lanes, 0.5);
  pen.shape(bad, paper, (path) => path.arc(x, y, 9, 0, 2 * Math.PI));
  pen.shape(null, paper, (path) => {
    for (const side of [-3.5, 3.5]) {
      path.moveTo(x - side, y - 3.5);
      path.lineTo(x + side, y + 3.5);
    }
  });
}
