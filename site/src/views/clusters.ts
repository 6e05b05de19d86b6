// The cluster breakdown of 2-Visits: a map, a row for each cluster, and the open one's matching.

import type { Job } from "../job";
import type { Clusters, Verdict } from "../protocol";
import type { Tasks } from "../tasks";
import { button, byId, type Child, el, icon, put } from "../ui/dom";
import { at, count, number, range, slotRange } from "../ui/numbers";
import { Pager } from "../ui/pager";
import { spotlight } from "../ui/spotlight";
import { ClusterMap } from "./cluster-map";
import { MatchingView, part } from "./matching";

const PAGE = 20;
const PREVIEW = 12;
const POSITIONS = 40;
const ABOUT =
  "Each task has one primary visit, placed as late as the deadlines allow. A run of these slots is a cluster, and the gaps between clusters take the secondary visits.";
const WHY_FIRST =
  "Primary does not mean first. The primary visit is the one that must come by the task's deadline. The secondary one may follow within one more deadline, or take any earlier gap: both visits are then in by the deadline, so neither wait is too long. Filling the early gaps in this way leaves the later ones to other tasks.";

export function showClusters(
  job: Job,
  tasks: Tasks,
  clusters: Clusters,
  setAside: Int32Array,
): void {
  const total = clusters.verdictOf.length;
  byId("clusters").hidden = false;
  put(
    byId("clusters"),
    el("h2", { class: "title" }, "Clusters ", el("span", { class: "count" }, number(total))),
    total > 0 && el("p", { class: "hint" }, ABOUT),
    total > 0 && sequence(clusters),
    ...(total > 0 ? new ClusterList(job, tasks, clusters).elements : []),
    setAside.length > 0 && leftForTheEnd(tasks, setAside),
    el(
      "details",
      { class: "more" },
      el("summary", {}, "Why a secondary visit may come first"),
      el("p", {}, WHY_FIRST),
    ),
  );
}

/** The slots of the primary visits, in a group for each cluster. */
function sequence({ rows: [, positions], starts }: Clusters): HTMLElement {
  const shown = [...starts.subarray(0, POSITIONS + 1)].filter(
    (start) => start < Math.min(positions.length, POSITIONS),
  );
  const group = (start: number, cluster: number) => [
    el(
      "span",
      {},
      positions.subarray(start, Math.min(at(starts, cluster + 1), POSITIONS)).join(" "),
    ),
    " ",
  ];
  const title = "These slots are the paper's discretized sequence: ";
  return el(
    "p",
    { class: "hint sequence" },
    title,
    ...shown.flatMap(group),
    positions.length > POSITIONS && "…",
  );
}

function leftForTheEnd(tasks: Tasks, setAside: Int32Array): HTMLElement {
  const list = el("ul", { class: "chips" });
  const pager = new Pager("tasks set aside", setAside.length, 24, (indices) =>
    put(list, ...indices.map((index) => tasks.chip(at(setAside, index)))),
  );
  const title = el("b", {}, `Left for the end: ${count(setAside.length, "task")}.`);
  const why =
    " Such a deadline is so long that both visits can wait until the more urgent tasks are done.";
  return el("div", { class: "set-aside" }, el("p", {}, title, why), list, pager.element);
}

class ClusterList {
  readonly elements: HTMLElement[];
  private readonly list = el("ol", { class: "cluster-list" });
  private readonly map: ClusterMap;
  private readonly pager: Pager;
  private rows = new Map<number, HTMLElement>();
  private open = -1;

  constructor(
    private readonly job: Job,
    private readonly tasks: Tasks,
    private readonly clusters: Clusters,
  ) {
    this.map = new ClusterMap(clusters, (cluster) => this.choose(cluster));
    const opening = this.map.worst ?? 0;
    const draw = (indices: number[]) => this.draw(indices);
    this.pager = new Pager("clusters", clusters.verdictOf.length, PAGE, draw, opening);
    this.choose(opening);
    const key = (kind: string, text: string) => el("li", {}, el("i", { class: kind }), text);
    const keys = [
      key("block", "cluster"),
      key("gap", "gap"),
      key("ring", "target of the open cluster"),
    ];
    const legend = el("ul", { class: "legend" }, ...keys);
    this.elements = [this.map.element, legend, this.pager.element, this.list];
  }

  private draw(indices: number[]): void {
    this.rows = new Map(indices.map((cluster) => [cluster, this.row(cluster)]));
    put(this.list, ...this.rows.values());
    this.expand(this.open, true);
  }

  private choose(cluster: number): void {
    if (cluster >= 0) this.pager.reveal(cluster);
    this.expand(this.open, false);
    this.open = cluster;
    this.expand(cluster, true);
    this.map.highlight(cluster);
  }

  private expand(cluster: number, open: boolean): void {
    const row = this.rows.get(cluster);
    if (!row) return;
    row.querySelector("button")?.setAttribute("aria-expanded", String(open));
    row.querySelector(".cluster-body")?.remove();
    if (!open) return;
    const [from, to] = this.span(cluster);
    const matching = part(this.clusters, from, to, this.verdict(cluster).status === "feasible");
    const view = new MatchingView(this.tasks, matching);
    if (this.verdict(cluster).status === "infeasible") view.explain(this.job, cluster);
    row.append(el("div", { class: "cluster-body" }, view.element));
  }

  private row(cluster: number): HTMLElement {
    const [from, to] = this.span(cluster);
    const { status, method, reason } = this.verdict(cluster);
    const positions = this.clusters.rows[1];
    const slots = slotRange(at(positions, from), at(positions, to - 1));
    const head = button(
      { class: "cluster-head", "aria-expanded": "false" },
      () => this.choose(cluster === this.open ? -1 : cluster),
      el("span", { class: "mark" }, icon(status), el("span", { class: "unseen" }, `${status}: `)),
      el(
        "span",
        { class: "where" },
        el("b", {}, `Cluster ${number(cluster + 1)}`),
        " ",
        el("span", {}, `${slots} `),
      ),
      el("span", { class: "members" }, ...this.members(from, to)),
      el("span", { class: "method" }, method),
      icon("down"),
    );
    const why = status !== "feasible" && reason && el("p", { class: "why" }, reason);
    return el("li", { "data-testid": "cluster", "data-status": status }, head, why);
  }

  private members(from: number, to: number): Child[] {
    const { tasks } = this;
    const listed = range(from, Math.min(to, from + PREVIEW)).flatMap((index) => {
      const task = at(this.clusters.tasks, index);
      const text = tasks.named ? tasks.name(task) : String(tasks.deadline(task));
      const member = spotlight.dress(el("span", { "data-task": task }, text));
      return [index > from && (tasks.named ? ", " : " "), member];
    });
    const lead = tasks.named ? ": " : to - from > 1 ? ", deadlines " : ", deadline ";
    return [count(to - from, "task") + lead, ...listed, to - from > PREVIEW ? " … " : " "];
  }

  private span(cluster: number): [number, number] {
    return [at(this.clusters.starts, cluster), at(this.clusters.starts, cluster + 1)];
  }

  private verdict(cluster: number): Verdict {
    return this.clusters.verdicts[at(this.clusters.verdictOf, cluster)] as Verdict;
  }
}
