// Where the parts of the strip lie, in CSS pixels.

import { clamp, range } from "../ui/numbers";
import { letters } from "../ui/tags";
import { MOST_LANES, MOST_ROWS, type Timeline } from "./timeline";

export const LANE = 22;
export const ROW = 30;
export const WIDEST_CELL = 72;
const LETTER = 7;
const SAMPLE = 200;

export interface Layout {
  width: number;
  height: number;
  /** The left edge of the slots. The lanes' names lie before it. */
  left: number;
  /** The tops of the rows, from the top down. */
  axis: number;
  cells: number;
  deadlines: number;
  lanes: number;
  /** The top of the bar that shows which part is in view. */
  overview: number;
  /** The narrowest cell in which a task's label can be read. */
  readableCell: number;
  /** About the widths of the longest name and of the longest tag. */
  nameWidth: number;
  tagWidth: number;
}

export function layOut({ tasks, schedule, depth }: Timeline, width: number): Layout {
  const sample = range(1, Math.min(tasks.count, SAMPLE) + 1).concat(tasks.count);
  const longest = (text: (task: number) => string) =>
    LETTER * Math.max(...sample.map((task) => letters(text(task)).length));
  const name = longest((task) => tasks.name(task));
  const tagWidth = 1.1 * longest((task) => tasks.tag(task)) + 6;
  const axis = schedule.cycle === null ? 0 : 24;
  const cells = axis + (tasks.moments.known ? 34 : 20);
  const deadlines = cells + ROW * Math.min(depth, MOST_ROWS);
  const lanes = deadlines + (tasks.timetabled ? 6 : 26);
  const overview = lanes + LANE * Math.min(tasks.count, MOST_LANES) + 6;
  return {
    width,
    height: overview + 6,
    left: clamp(name + 16 + (tasks.named ? tagWidth + 8 : 0), 66, clamp(width * 0.3, 84, 200)),
    axis,
    cells,
    deadlines,
    lanes,
    overview,
    nameWidth: name,
    tagWidth,
    readableCell: Math.max(20, tagWidth + 4),
  };
}
