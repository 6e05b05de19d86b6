// The form: the text, the problem and k, and the undoing of whatever replaces them.

import type { Cause } from "../address";
import { EXAMPLES, isExample, PROBLEMS, problemNamed, takesK } from "../catalogue";
import type { Order } from "../job";
import type { Draft, Settings } from "../protocol";
import { button, byId, el, put } from "../ui/dom";
import { watchFiles } from "./files";
import { SettingControls } from "./settings";
import { TextBox } from "./text-box";

const TYPING_PAUSE_MS = 120;
const MOST_UNDOS = 20;
const DEFAULT_TIME_LIMIT = 10;

export class Form {
  readonly box = new TextBox((text) => this.load({ text }, "Pasted a long text.", { tidy: true }));
  readonly controls = new SettingControls((settings, delayMs) => {
    this.chosen = true;
    this.unwritten = { ...this.unwritten, ...settings };
    this.showUndos([]);
    this.changed(delayMs ? "keystroke" : "step", { delayMs });
  });
  private readonly problem = byId<HTMLSelectElement>("problem");
  private readonly k = byId<HTMLInputElement>("k");
  private undos: { draft: Draft; message: string }[] = [];
  private chosen = false;
  /** What the controls were set to, until Python has written it into the text. */
  private unwritten: Settings | undefined;
  private shownProblem = PROBLEMS[0];

  constructor(private readonly onChange: (order: Order, cause: Cause) => void) {
    for (const label of new Set(PROBLEMS.map(({ group }) => group))) {
      const options = PROBLEMS.filter(({ group }) => group === label).map(
        ({ name, title, gloss }) => new Option(gloss ? `${title} (${gloss})` : title, name),
      );
      this.problem.append(el("optgroup", { label }, ...options));
    }
    for (const { title, about, ...draft } of EXAMPLES) {
      const load = () => this.load(draft, `Loaded “${title}”.`);
      byId("examples").append(button({ class: "item" }, load, title, el("small", {}, about)));
    }
    this.box.element.addEventListener("input", (event) => this.typed(event as InputEvent));
    this.box.element.addEventListener("keydown", (event) => this.undoByKey(event));
    this.problem.addEventListener("change", () => this.problemChosen());
    this.k.addEventListener("input", () => {
      this.chosen = true;
      this.changed("keystroke", { insist: true, delayMs: TYPING_PAUSE_MS });
    });
    this.box.element.addEventListener("focus", () => this.unfold());
    byId("unfold").addEventListener("click", () => this.box.element.focus());
    watchFiles((file) => this.load({}, `Opened ${file.name}.`, { file, tidy: true }));
  }

  get draft(): Draft {
    const problem = this.problem.value;
    const k = this.k.valueAsNumber;
    // Only k-Visits shows the control, so a bad k must not trouble the other problems.
    const usable = takesK(problem) || (Number.isInteger(k) && k >= 1);
    return { text: this.box.text, problem, k: usable ? k : 2, chosen: this.chosen };
  }

  get timeLimit(): number {
    const seconds = byId<HTMLInputElement>("time-limit").valueAsNumber;
    return seconds > 0 ? seconds : DEFAULT_TIME_LIMIT;
  }

  /** The control that a refusal is about. */
  get atFault(): HTMLElement {
    return takesK(this.problem.value) && !this.k.validity.valid ? this.k : this.box.element;
  }

  /** On a narrow screen, shrink to one line, so that whoever opened a link sees its answer. */
  fold(): void {
    byId("question").classList.add("folded");
  }

  unfold(): void {
    byId("question").classList.remove("folded");
  }

  /** Python refused the form, so a setting that it did not write is not to be tried again. */
  refused(): void {
    this.unwritten = undefined;
    this.unfold();
  }

  /** Change what the form holds, and tell nobody. */
  set({ text, problem, k, chosen }: Partial<Draft>): void {
    if (text !== undefined) [this.box.text, this.unwritten] = [text, undefined];
    this.chosen = chosen ?? this.chosen;
    if (problem !== undefined) this.problem.value = problem;
    if (k !== undefined && k !== this.k.valueAsNumber) this.k.value = String(k);
    this.describeProblem();
  }

  /** Replace what the form holds, in a way that can be undone, and solve it. */
  load(draft: Partial<Draft>, message: string, options: Partial<Order> = {}): void {
    this.unfold();
    this.showUndos([...this.undos.slice(-MOST_UNDOS), { draft: this.draft, message }]);
    this.set(draft);
    this.changed("step", options);
  }

  /** Start afresh from an entry of the history. */
  open(draft: Draft, options: Partial<Order> = {}): void {
    this.showUndos([]);
    this.set(draft);
    this.changed("address", options);
  }

  changed(cause: Cause, options: Partial<Order> = {}): void {
    this.onChange({ ...this.draft, settings: this.unwritten, ...options }, cause);
  }

  private typed(event: InputEvent): void {
    const replaced = { draft: this.draft, message: "Replaced the long text." };
    if (this.box.isHolding) this.showUndos([replaced]);
    // Undoing a load after more typing would throw that typing away.
    else if (this.undos.at(-1)?.message !== replaced.message) this.showUndos([]);
    this.box.typed();
    const atOnce = /Paste|Drop/.test(event.inputType ?? "") || (event.data?.length ?? 0) > 1;
    const step = atOnce && !event.isComposing;
    this.changed(step ? "step" : "keystroke", { delayMs: step ? 0 : TYPING_PAUSE_MS });
  }

  private problemChosen(): void {
    const { text, problem, k } = this.draft;
    const { label, example } = problemNamed(problem);
    // An untouched example gives way to one that the new problem can read. Typed text stays.
    const swap = isExample(text) && label !== this.shownProblem.label;
    if (swap) this.showUndos([]);
    this.set({ text: swap ? example : undefined, k, chosen: true });
    this.changed("step", { insist: true });
  }

  private describeProblem(): void {
    const problem = problemNamed(this.problem.value);
    const { name, fields, title, label, hint, about, example } = problem;
    byId("input-label").textContent = label;
    byId("input-hint").textContent = hint;
    byId("k-field").hidden = !takesK(name);
    byId("settings").hidden = !fields.includes("capacity");
    if (problem === this.shownProblem && byId("problem-hint").hasChildNodes()) return;
    this.shownProblem = problem;
    const load = () => this.load({ text: example, chosen: true }, `Loaded an example of ${title}.`);
    put(byId("problem-hint"), `${about} `, button({ class: "link" }, load, "Show an example"));
  }

  private undo(): void {
    const last = this.undos.at(-1);
    if (!last) return;
    this.showUndos(this.undos.slice(0, -1));
    this.set(last.draft);
    this.changed("step");
    (byId("undo").querySelector("button") ?? this.box.element).focus();
  }

  private undoByKey(event: KeyboardEvent): void {
    const asked = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === "z";
    if (!asked || this.undos.length === 0) return;
    event.preventDefault();
    this.undo();
    this.box.element.focus();
  }

  private showUndos(undos: Form["undos"]): void {
    this.undos = undos;
    const last = undos.at(-1);
    byId("undo").hidden = !last;
    const undo = button({ class: "quiet" }, () => this.undo(), "Undo");
    put(byId("undo"), last && el("span", {}, last.message), last && undo);
  }
}
