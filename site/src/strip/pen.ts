// A canvas with the page's colours, and what one frame of the strip has to show.

import { HUES, hueOf } from "../ui/hues";
import { range } from "../ui/numbers";
import { letters } from "../ui/tags";
import type { Layout } from "./layout";
import type { Timeline } from "./timeline";

export interface Scene {
  timeline: Timeline;
  layout: Layout;
  /** The width of a slot, and the x of the first slot's left edge. */
  cell: number;
  origin: number;
  /** The first and the last place in view. */
  from: number;
  to: number;
  /** How far the lanes are scrolled. */
  scroll: number;
  cursor: number | null;
}

/** The x of the middle of a place. */
export const centre = (scene: Scene, place: number) => scene.origin + (place - 0.5) * scene.cell;

function readPalette() {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string) => style.getPropertyValue(`--${name}`);
  return {
    font: style.fontFamily,
    paper: read("card"),
    ink: read("ink"),
    muted: read("muted"),
    line: read("line"),
    accent: read("accent"),
    lit: read("lit"),
    bad: read("bad"),
    hues: range(0, HUES).map((hue) => read(`hue-${hue}`)),
  };
}

export class Pen {
  readonly context: CanvasRenderingContext2D;
  palette = readPalette();
  private font = "";

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
  }

  refreshPalette(): void {
    this.palette = readPalette();
  }

  /** Start a frame on a blank canvas, sharp at the screen's density. */
  begin({ width, height }: Layout): void {
    const { canvas, context } = this;
    const [across, down] = [width, height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== across || canvas.height !== down) {
      Object.assign(canvas, { width: across, height: down });
    }
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    context.textBaseline = "middle";
    this.font = "";
  }

  hue(task: number): string {
    return this.palette.hues[hueOf(task)] ?? "";
  }

  /** Draw only inside a rectangle. */
  within(x: number, y: number, width: number, height: number, draw: () => void): void {
    this.context.save();
    this.context.beginPath();
    this.context.rect(x, y, width, height);
    this.context.clip();
    draw();
    this.context.restore();
    this.font = "";
  }

  box(colour: string, x: number, y: number, width: number, height: number, alpha = 1): void {
    const { context } = this;
    context.fillStyle = colour;
    context.globalAlpha = alpha;
    context.fillRect(x, y, width, height);
    context.globalAlpha = 1;
  }

  /** Shade a rectangle with slanting lines, which run on from one rectangle into the next. */
  hatch(x: number, y: number, width: number, height: number): void {
    const pitch = 7;
    this.within(x, y, width, height, () =>
      this.shape(null, this.palette.line, (path) => {
        for (let foot = Math.floor((x - height) / pitch) * pitch; foot < x + width; foot += pitch) {
          path.moveTo(foot, y + height);
          path.lineTo(foot + height, y);
        }
      }),
    );
  }

  /** Fill and outline the path that `trace` makes. */
  shape(
    fill: string | null,
    outline: string | null,
    trace: (path: CanvasPath) => void,
    alpha = 1,
  ): void {
    const { context } = this;
    context.beginPath();
    trace(context);
    if (fill) {
      context.fillStyle = fill;
      context.globalAlpha = alpha;
      context.fill();
      context.globalAlpha = 1;
    }
    if (outline) {
      context.strokeStyle = outline;
      context.lineWidth = 1.5;
      context.stroke();
    }
  }

  style(colour: string, size: number, align: CanvasTextAlign, weight = 400): void {
    const font = `${weight} ${size}px ${this.palette.font}`;
    if (font !== this.font) this.context.font = font;
    this.font = font;
    this.context.fillStyle = colour;
    this.context.textAlign = align;
  }

  width(text: string): number {
    return this.context.measureText(text).width;
  }

  /** Write text, cut short with an ellipsis if it needs more than this room. */
  write(text: string, x: number, y: number, room?: number): void {
    let shown = text;
    if (room !== undefined) {
      const kept = this.width(text) > room ? letters(text) : [];
      while (kept.length > 1 && this.width(shown) > room) {
        kept.pop();
        shown = `${kept.join("")}…`;
      }
    }
    this.context.fillText(shown, x, y);
  }
}
