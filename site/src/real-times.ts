// Real times for numbers of slots, such as "250 ms" or "Mon 4 Jan". Python words them in batches.

const MOST_KEPT = 20_000;

export class RealTimes {
  /** Called when times that `peek` did not have are in. */
  onArrival = () => {};
  private readonly kept = new Map<string, string>();
  private readonly wanted = new Map<string, Text[]>();

  constructor(
    /** Whether slots have a length at all. */
    readonly known: boolean,
    private readonly word: (counts: string[]) => Promise<string[]>,
  ) {}

  /** The time, or nothing while it is still being asked for. */
  peek(slots: number | bigint): string {
    return this.kept.get(String(slots)) ?? this.ask(String(slots), []);
  }

  /** A text node that holds the time, at once or a moment later. */
  text(slots: number | bigint): Text {
    const node = new Text();
    node.data = this.kept.get(String(slots)) ?? this.ask(String(slots), [node]);
    return node;
  }

  private ask(slots: string, nodes: Text[]): string {
    const { wanted } = this;
    if (!this.known) return "";
    if (wanted.size === 0) queueMicrotask(() => this.fetch());
    wanted.set(slots, [...(wanted.get(slots) ?? []), ...nodes]);
    return "";
  }

  private async fetch(): Promise<void> {
    const batch = new Map(this.wanted);
    this.wanted.clear();
    const counts = [...batch.keys()];
    const times = await this.word(counts).catch(() => null);
    if (!times) return;
    if (this.kept.size > MOST_KEPT) this.kept.clear();
    counts.forEach((slots, i) => {
      const time = times[i] ?? "";
      this.kept.set(slots, time);
      for (const node of batch.get(slots) ?? []) node.data = time;
    });
    this.onArrival();
  }
}
