// The top of the strip: the cycle's bracket, the slot numbers, and the task in each slot.

import { number, roundStep } from "../ui/numbers";
import { spotlight } from "../ui/spotlight";
import { ROW } from "./layout";
import { centre, type Pen, type Scene } from "./pen";
import { MOST_ROWS, type Visit } from "./timeline";

/** Narrower slots are not drawn one by one. */
const NARROWEST_CELL = 3;

export function paintSlots(pen: Pen, scene: Scene): void {
  const { left, width, height, axis, cells, deadlines } = scene.layout;
  pen.style(pen.palette.muted, 11, "left");
  pen.write("Slot", 4, axis + 10);
  const { timeline } = scene;
  if (timeline.tasks.moments.known) pen.write("Time", 4, axis + 24);
  pen.write("Task", 4, (cells + deadlines) / 2);
  if (scene.cell >= NARROWEST_CELL && !timeline.tasks.timetabled) {
    pen.write("Deadline", 4, deadlines + 12);
  }
  pen.within(left, 0, width - left, height, () => {
    paintRounds(pen, scene);
    paintAxis(pen, scene);
    if (scene.cell < NARROWEST_CELL) paintBlur(pen, scene);
    else paintCells(pen, scene);
    paintOverview(pen, scene);
  });
}

function paintAxis(pen: Pen, scene: Scene): void {
  const { timeline, layout } = scene;
  const times = timeline.tasks.moments;
  const last = timeline.slotAt(timeline.length);
  const letters = Math.max(number(last).length, times.peek(last).length);
  const least = (6.5 * letters + 6) / scene.cell;
  // Where the closed slots repeat, as by the week, each label falls on the first of such a period.
  const period = timeline.tasks.data.capacity.length;
  const periodic = period > 1 && period <= 8 * least && least > 1;
  const step = periodic ? period * roundStep(least / period) : roundStep(least);
  const behind = Number(
    (timeline.slotAt(scene.from) - BigInt(timeline.tasks.timetabled)) % BigInt(step),
  );
  pen.style(pen.palette.muted, 11, "center");
  for (let place = scene.from + (behind && step - behind); place <= scene.to; place += step) {
    const slot = timeline.slotAt(place);
    const x = centre(scene, place);
    pen.box(pen.palette.line, x - 0.5, layout.lanes, 1, layout.overview - layout.lanes - 6, 0.55);
    const [label, time] = [number(slot), times.peek(slot)];
    const half = Math.max(pen.width(label), pen.width(time)) / 2;
    // The first slot's time is kept whole by moving it to the right.
    const middle = place === 1 && timeline.tasks.timetabled ? Math.max(x, scene.origin + half) : x;
    if (middle - half < layout.left - 1 || middle + half > layout.width) continue;
    pen.style(pen.palette.muted, 11, "center");
    pen.write(label, x, layout.axis + 10);
    pen.write(time, middle, layout.axis + 24);
  }
}

function paintCells(pen: Pen, scene: Scene): void {
  const { timeline, layout, cell } = scene;
  const height = layout.deadlines - layout.cells;
  for (let place = scene.from; timeline.schedule.places && place <= scene.to; place++) {
    const x = centre(scene, place) - cell / 2;
    if (timeline.isClosed(place))
      pen.hatch(x, layout.cells, cell, layout.overview - 6 - layout.cells);
    else if (cell >= 10) {
      pen.shape(null, pen.palette.line, (path) =>
        path.roundRect(x + 1.75, layout.cells + 0.75, cell - 3.5, height - 1.5, 4),
      );
    }
  }
  for (const visit of timeline.underWay(scene.from, scene.to)) {
    if (visit.row < MOST_ROWS) paintCell(pen, scene, visit);
  }
}

function paintCell(pen: Pen, scene: Scene, { task, place, row }: Visit): void {
  const { timeline, layout, cell } = scene;
  const { tasks } = timeline;
  const { paper, ink, muted } = pen.palette;
  const hue = pen.hue(task);
  // A long visit is cut to the view, so that its label stays in sight.
  const left = centre(scene, Math.max(place, scene.from - 1)) - cell / 2;
  const width = centre(scene, Math.min(place + tasks.length(task), scene.to + 2)) - cell / 2 - left;
  const [x, top] = [left + width / 2, layout.cells + row * ROW];
  const hollow = timeline.role(place) === "secondary";
  const isLit = task === spotlight.lit;
  if (isLit && !tasks.timetabled) pen.box(pen.palette.lit, left, top - 3, width, ROW + 24);
  if (cell < 10) {
    // Too narrow for an outline, so a secondary visit is told apart by its height.
    const gap = hollow ? ROW / 2 : 0;
    pen.box(isLit ? ink : hue, left, top + gap, width - 1, ROW - gap - 1);
    return;
  }
  pen.shape(hollow ? paper : hue, isLit ? ink : hue, (path) =>
    path.roundRect(left + 1.75, top + 1.5, width - 3.5, ROW - 3, 4),
  );
  pen.style(hollow ? ink : paper, 12, "center", 600);
  const label = tasks.named && layout.nameWidth + 8 <= width ? tasks.name(task) : tasks.tag(task);
  if (pen.width(label) <= width - 4) pen.write(label, x, top + ROW / 2 + 0.5);
  if (tasks.timetabled) return;
  const text = String(timeline.waitBefore(task, place).deadline ?? "–");
  pen.style(isLit ? ink : muted, 11, "center");
  if (pen.width(text) <= cell - 2) pen.write(text, x, layout.deadlines + 12);
}

/** From afar, each column is filled as high as the share of primary visits in it. */
function paintBlur(pen: Pen, { timeline, layout, cell, origin }: Scene): void {
  const height = layout.deadlines - layout.cells;
  const { primary } = timeline.schedule;
  const end = Math.min(layout.width, origin + timeline.length * cell);
  pen.box(pen.palette.accent, layout.left, layout.cells, end - layout.left, height, 0.25);
  const hint = primary
    ? "The solid part is the share of primary visits."
    : "Zoom in to see each slot.";
  pen.style(pen.palette.muted, 11, "left");
  const y = timeline.tasks.timetabled ? layout.cells + ROW / 2 : layout.deadlines + 12;
  pen.write(hint, layout.left + 4, y, layout.width - layout.left);
  if (!primary) return;
  const samples = 16;
  for (let x = layout.left; x < end; x += NARROWEST_CELL) {
    let hits = 0;
    for (let i = 0; i < samples; i++) {
      hits += primary[Math.floor((x + (i / samples) * NARROWEST_CELL - origin) / cell)] ?? 0;
    }
    const filled = (height * hits) / samples;
    pen.box(pen.palette.accent, x, layout.deadlines - filled, NARROWEST_CELL, filled);
  }
}

/** Bracket the prefix and each round of the cycle. */
function paintRounds(pen: Pen, scene: Scene): void {
  const { timeline } = scene;
  if (timeline.schedule.cycle === null) return;
  const cycle = BigInt(timeline.schedule.cycle);
  const prefix = BigInt(timeline.schedule.prefix);
  const [from, to] = [timeline.slotAt(scene.from), timeline.slotAt(scene.to)];
  if (from <= prefix) paintBracket(pen, scene, 1n, prefix, "once", false);
  const firstRound = from > prefix ? (from - prefix - 1n) / cycle : 0n;
  for (let round = firstRound; prefix + round * cycle < to; round++) {
    const start = prefix + round * cycle;
    const label = round === 0n ? "cycle" : "again";
    paintBracket(pen, scene, start + 1n, start + cycle, label, round === 0n);
  }
}

function paintBracket(pen: Pen, scene: Scene, a: bigint, b: bigint, label: string, main: boolean) {
  const { left, width, overview } = scene.layout;
  const edge = (slot: bigint) => scene.origin + Number(slot - scene.timeline.first) * scene.cell;
  const from = Math.max(edge(a) + 2, left - 8);
  const to = Math.min(edge(b + 1n) - 2, width + 8);
  const colour = main ? pen.palette.accent : pen.palette.muted;
  if (main) pen.box(colour, from - 2, 11, to - from + 4, overview - 17, 0.06);
  pen.shape(null, colour, (path) => {
    path.moveTo(from, 18);
    path.lineTo(from, 11);
    path.lineTo(to, 11);
    path.lineTo(to, 18);
  });
  pen.style(colour, 11, "center", main ? 600 : 400);
  const room = pen.width(label) + 10;
  if (room > to - from - 6) return;
  pen.box(pen.palette.paper, (from + to - room) / 2, 4, room, 14);
  pen.style(colour, 11, "center", main ? 600 : 400);
  pen.write(label, (from + to) / 2, 11);
}

/** A thin bar that shows which part of the schedule is in view. */
function paintOverview(pen: Pen, { timeline, layout, cell, origin }: Scene): void {
  const room = layout.width - layout.left;
  const whole = timeline.length * cell;
  if (whole <= room + 1) return;
  const size = Math.max(16, (room * room) / whole);
  const x = layout.left + ((layout.left - origin) / (whole - room)) * (room - size);
  const { line, muted } = pen.palette;
  pen.shape(line, null, (path) => path.roundRect(layout.left, layout.overview, room, 4, 2));
  pen.shape(muted, null, (path) => path.roundRect(x, layout.overview, size, 4, 2));
}
