import { toast } from "./toast";

/** Copy a text and confirm it, or show it to be copied by hand. */
export async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(confirmation);
  } catch {
    // A page served over plain HTTP has no clipboard.
    prompt("Copy this:", text);
  }
}
