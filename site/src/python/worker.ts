// The worker: it starts Python, then passes each request to kvisits.bridge and posts the reply.

import type { PyodideAPI } from "pyodide";
import type { PyBuffer, PyProxy } from "pyodide/ffi";
import { boot, receive } from "./boot";
import type { FromWorker, ToWorker } from "./messages";

let pyodide: PyodideAPI;
let bridge: PyProxy;

function post(message: FromWorker, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

/** Copy a column out of Python's memory, as a typed array of the same kind. */
function copyColumn(column: PyBuffer) {
  const view = column.getBuffer();
  const copy = view.data.slice();
  view.release();
  column.destroy();
  return copy;
}

/** Put the columns back in their places. Lists of plain values, which may be long, are skipped. */
function withColumns(value: unknown, columns: unknown[]): unknown {
  if (typeof value !== "object" || value === null) return value;
  if ("$column" in value) return columns[Number(value.$column)];
  if (Array.isArray(value) && typeof value[0] !== "object") return value;
  const record = value as Record<string, unknown>;
  for (const key of Object.keys(record)) record[key] = withColumns(record[key], columns);
  return record;
}

function answer(id: number, name: string, { data, ...given }: { data?: Uint8Array }): void {
  const view = data && pyodide.toPy(data);
  const bytes = view?.tobytes();
  const reply = bridge.call(name, JSON.stringify(given), bytes);
  const list = reply.get(1);
  const columns = Array.from({ length: list.length }, (_, i) => copyColumn(list.get(i)));
  const message = withColumns(JSON.parse(reply.get(0)), columns) as { value: unknown };
  for (const proxy of [view, bytes, list, reply]) proxy?.destroy();
  post(
    { id, ...message },
    columns.map((column) => column.buffer),
  );
}

/** The last line of a Python traceback says what went wrong. */
function describe(error: unknown): string {
  console.error(error);
  const text = error instanceof Error ? error.message : String(error);
  return text.trim().split("\n").at(-1) ?? "";
}

async function start(): Promise<void> {
  pyodide = await boot();
  bridge = pyodide.pyimport("kvisits.bridge").Bridge();
  post({ ready: true });
}

start().catch((error) => post({ failure: describe(error) }));

self.onmessage = ({ data: message }: MessageEvent<ToWorker>) => {
  try {
    if ("piece" in message) receive(message.piece);
    else answer(message.id, message.name, message.given);
  } catch (error) {
    const why = describe(error);
    post("id" in message ? { id: message.id, crash: why } : { failure: why });
  }
};
