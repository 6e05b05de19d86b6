// Ways to take the result away: a link, files, paper, and the page itself.

import { shareable } from "../address";
import { FORMATS, type Format } from "../catalogue";
import type { Job } from "../job";
import type { Outcome } from "../protocol";
import { copy } from "../ui/clipboard";
import { button, byId, el } from "../ui/dom";
import { toast, toastError } from "../ui/toast";

export class Sharing {
  private readonly copy = byId<HTMLButtonElement>("copy-link");
  private readonly items = new Map<string, HTMLButtonElement>();
  private fragment = "";
  private job: Job | null = null;

  constructor() {
    this.copy.addEventListener("click", () => this.copyLink());
    const about = (text: string) => el("small", {}, text);
    for (const each of FORMATS) {
      const attributes = { class: "item", disabled: true };
      const item = button(attributes, () => this.download(each), each.title, about(each.about));
      this.items.set(each.name, item);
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

  offerFiles(job: Job, { formats }: Outcome): void {
    this.job = job;
    for (const [format, item] of this.items) item.disabled = !formats.includes(format);
  }

  private async copyLink(): Promise<void> {
    if (!this.fragment) return toast("This is too long for a link. Export it as JSON instead.");
    const link = shareable(this.fragment);
    const alone = "Copied. Paste it into the text box of any copy of this page.";
    await copy(link, link === this.fragment ? alone : "Link copied.");
  }

  private async download({ name: format, extension, media_type: type }: Format): Promise<void> {
    const slow = setTimeout(toast, 500, "Writing the file…");
    try {
      const text = await this.job?.ask("export", { format });
      const href = URL.createObjectURL(new Blob([text ?? ""], { type }));
      el("a", { href, download: `k-visits.${extension}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (error) {
      toastError(error);
    } finally {
      clearTimeout(slow);
    }
  }
}
