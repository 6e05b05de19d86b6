// Keep the address and the browser's history in step with the form.

import type { Draft } from "./protocol";
import { setting } from "./ui/dom";

const LONGEST_KEPT_TEXT = 500_000;
/** Keystrokes with no longer pause between them share one entry in the history. */
const BURST_MS = 3000;

/** How the form came to hold what it does: from the address itself, in one step, or by a key. */
export type Cause = "address" | "step" | "keystroke";

let lastKeystroke = Number.NEGATIVE_INFINITY;
let entryIsDue = false;

export function noteChange(cause: Cause): void {
  const now = performance.now();
  const continues = cause === "keystroke" && now - lastKeystroke < BURST_MS;
  entryIsDue = cause !== "address" && (entryIsDue || !continues);
  lastKeystroke = cause === "keystroke" ? now : Number.NEGATIVE_INFINITY;
}

/**
 * Record the form under this fragment. The entry keeps the text as it was typed, so that Back and
 * Reload bring back its comments and units, which a link does not hold.
 */
export function record(draft: Draft, fragment: string): void {
  const address = new URL(location.href);
  address.hash = fragment;
  const kept = draft.text.length <= LONGEST_KEPT_TEXT ? { draft, hash: address.hash } : null;
  const same = kept && JSON.stringify(kept) === JSON.stringify(history.state);
  try {
    if (entryIsDue && !same) history.pushState(kept, "", address);
    else history.replaceState(kept, "", address);
    entryIsDue = false;
  } catch {
    // Browsers limit how often the history may change. The next edit tries again.
  }
}

/** The form as it was typed at this entry of the history, if it was. */
export function recalled(): Draft | null {
  return history.state?.hash === location.hash ? { chosen: true, ...history.state.draft } : null;
}

/** A file:// address is of no use to anyone else, and would show them the user's folders. */
export function shareable(fragment: string): string {
  const hosted = location.protocol.startsWith("http") ? location.origin + location.pathname : "";
  return (setting("public-url") || hosted) + fragment;
}
