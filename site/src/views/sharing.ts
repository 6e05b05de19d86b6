// Ways to take the result away: a link, files, paper, and the page itself.

import { shareable } from "../address";
import { FORMATS, type Format, type Problem } from "../catalogue";
import type { Job } from "../job";
import { copy } from "../ui/clipboard";
import { button, byId, el } from "../ui/dom";
import { toast, toastError } from "../ui/toast";

export class Sharing {
  private readonly copy = byId<HTMLButtonElement>("copy-link");
  private readonly items = new Map<Format, HTMLButtonElement>();
  private fragment = "";
  private onSave = (_: Format) => {};

  constructor() {
    this.copy.addEventListener("click", () => this.copyLink());
    const about = (text: string) => el("small", {}, text);
    for (const each of FORMATS) {
      const attributes = { class: "item", disabled: true };
      const item = button(attributes, () => this.onSave(each), each.title, about(each.about));
      this.items.set(each, item);
    }
    // The browser saves the file as the host serves it, untouched by anything done on the page.
    const offline = el(
      "a",
      { class: "item", href: location.pathname, download: "k-visits.html" },
      "This page, for offline use",
      about("One file that opens with a double click"),
    );
    byId("exports").append(
      ...this.items.values(),
      el("hr"),
      button(
        { class: "item" },
        () => print(),
        "Print",
        about("The verdict, and the schedule on show"),
      ),
      ...(location.protocol.startsWith("http") ? [offline] : []),
    );
  }

  withdraw(): void {
    this.copy.disabled = true;
    for (const item of this.items.values()) item.disabled = true;
  }

  offerLink(fragment: string): void {
    this.fragment = fragment;
    this.copy.disabled = false;
  }

  /** List the formats of this problem, and enable those that apply to its answer. */
  offerFiles(problem: Problem, formats: string[], onSave: (format: Format) => void): void {
    this.onSave = onSave;
    for (const [{ name, problems }, item] of this.items) {
      item.hidden = !problems.includes(problem.name);
      item.disabled = !formats.includes(name);
    }
  }

  save(name: string): void {
    for (const [format, item] of this.items) if (format.name === name) item.click();
  }

  private async copyLink(): Promise<void> {
    if (!this.fragment) return toast("This is too long for a link. Export it as JSON instead.");
    const link = shareable(this.fragment);
    const alone = "Copied. Paste it into the text box of any copy of this page.";
    await copy(link, link === this.fragment ? alone : "Link copied.");
  }
}

export async function download(job: Job, { name: format, extension, media_type: type }: Format) {
  const slow = setTimeout(toast, 500, "Writing the file…");
  try {
    const text = await job.ask("export", { format });
    const href = URL.createObjectURL(new Blob([text], { type }));
    el("a", { href, download: `k-visits.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    toastError(error);
  } finally {
    clearTimeout(slow);
  }
}
