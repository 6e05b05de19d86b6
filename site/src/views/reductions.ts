// The paper's reductions from the open instance, each with a link that opens what it builds.

import type { Job } from "../job";
import type { Outcome, Reduction } from "../protocol";
import { byId, el, put } from "../ui/dom";

/** For RN3DM and IN3DM, the chain is how the answer was found. */
export function showChain(job: Job, { steps }: Outcome): void {
  const list = el("ol", { class: "steps" });
  const title = el("h2", { class: "title" }, "The chain of reductions");
  put(byId("steps"), title, list, el("p", { class: "hint" }, steps.at(-1)));
  byId("steps").hidden = false;
  fill(list, job);
}

/** Elsewhere the reductions wait at the foot of a card until they are asked for. */
export function offerReductions(card: HTMLElement, job: Job, summary: string): void {
  const list = el("ol", { class: "steps" });
  const details = el("details", { class: "more" }, el("summary", {}, summary), list);
  details.addEventListener("toggle", () => fill(list, job), { once: true });
  card.append(details);
}

function fill(list: HTMLElement, job: Job): void {
  job.ask("reductions", {}).then(
    (steps) => put(list, ...steps.map(item)),
    (error: Error) => put(list, el("li", {}, error.message)),
  );
}

function item({ title, note, target, size, preview, fragment }: Reduction): HTMLElement {
  const link = el("a", { href: fragment }, `Open this ${target} instance (${size})`);
  link.addEventListener("click", () => scrollTo(0, 0));
  return el(
    "li",
    {},
    el("b", {}, title),
    el("p", {}, note),
    el("pre", {}, preview),
    fragment ? link : el("p", { class: "hint" }, `With ${size}, this is too long for a link.`),
  );
}
