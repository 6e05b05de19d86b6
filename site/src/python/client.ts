// The page's end of the worker: requests as promises, and a fresh Python when one is stuck.

import type { Requests } from "../protocol";
import type { FromWorker, Piece, ToWorker } from "./messages";
import { embeddedPieces, startWorker } from "./payload";

const START_LIMIT_MS = 90_000;

/** Bad input, with a message for the user. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly line: number | null,
  ) {
    super(message);
  }
}

/** Python was ended before it replied, and has forgotten the instance. */
export class Interrupted extends Error {}

/** Python could not be started. */
export class StartFailure extends Error {}

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export class Python {
  ready: Promise<Worker>;
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;
  private lastReply: Promise<unknown> = Promise.resolve();

  constructor(private readonly onStartFailure: (why: string) => void) {
    this.ready = this.start();
  }

  async call<Name extends keyof Requests>(
    name: Name,
    given: Parameters<Requests[Name]>[0],
  ): Promise<ReturnType<Requests[Name]>> {
    const worker = await this.ready;
    const id = ++this.lastId;
    const reply = new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
    this.lastReply = reply.catch(() => {});
    worker.postMessage({ id, name, given } satisfies ToWorker);
    return reply as Promise<ReturnType<Requests[Name]>>;
  }

  /** Wait for the requests made so far, but replace Python if they take longer than this. */
  async settle(milliseconds: number, why: string): Promise<void> {
    const timer = setTimeout(() => this.replace(why), milliseconds);
    await this.lastReply;
    clearTimeout(timer);
    await this.ready;
  }

  private replace(why: string): void {
    if (this.waiting.size === 0) return;
    this.ready.then((worker) => worker.terminate());
    this.ready = this.start();
    for (const { reject } of this.waiting.values()) reject(new Interrupted(why));
    this.waiting.clear();
  }

  private async start(): Promise<Worker> {
    let worker: Worker | undefined;
    try {
      const pieces = embeddedPieces();
      worker = await startWorker(pieces);
      await this.boot(worker, pieces);
    } catch (error) {
      worker?.terminate();
      const why = error instanceof Error ? error.message : String(error);
      queueMicrotask(() => this.onStartFailure(why));
      throw new StartFailure(why);
    }
    worker.onmessage = ({ data }) => this.receive(data);
    worker.onerror = ({ message }) => this.replace(`Python stopped working: ${message}`);
    return worker;
  }

  private boot(worker: Worker, pieces: AsyncIterable<Piece>): Promise<void> {
    return new Promise((resolve, reject) => {
      const fail = (why: string) => reject(new Error(why));
      worker.onerror = ({ message }) => fail(message || "The browser refused to start a worker.");
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
        "failure" in data ? fail(data.failure) : resolve();
      const limitWait = () => setTimeout(fail, START_LIMIT_MS, "It gave no sign of life.");
      feed(worker, pieces).then(limitWait, reject);
    });
  }

  private receive(message: FromWorker): void {
    if (!("id" in message)) return;
    if ("crash" in message) {
      this.replace(`Python stopped working: ${message.crash}`);
      return;
    }
    const waiting = this.waiting.get(message.id);
    this.waiting.delete(message.id);
    if ("refusal" in message) waiting?.reject(new Refusal(message.refusal, message.line));
    else waiting?.resolve(message.value);
  }
}

async function feed(worker: Worker, pieces: AsyncIterable<Piece>): Promise<void> {
  for await (const piece of pieces) worker.postMessage({ piece } satisfies ToWorker);
}
