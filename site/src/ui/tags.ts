// Tags: a few letters for each named task, all different, that fit in a slot of the strip.

const segmenter = new Intl.Segmenter();
/** Below a row of weekdays, Monstera must not be "Mon", nor Fridge "Fri". */
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)$/i;

/** The characters of a text as a reader counts them, with accents and joined emoji whole. */
export const letters = (text: string): string[] =>
  Array.from(segmenter.segment(text.slice(0, 100)), ({ segment }) => segment);

/** Tags for a name, the best first: "Bas" for Basil, "FL" for Wheel speed FL, "R12" for Room 12. */
function candidates(name: string): string[] {
  const parts = name.slice(0, 100).split(/[\s_./:,()#-]+|(?<=\p{L})(?=\d)|(?<=\p{Ll})(?=\p{Lu})/u);
  const words = parts.filter(Boolean).map(letters);
  const [first = [], last = []] = [words[0], words.at(-1)];
  const start = (word: string[], size: number) => word.slice(0, size).join("");
  const short = start(first, first.length === 4 || WEEKDAY.test(start(first, 3)) ? 4 : 3);
  if (words.length < 2) return [short, start(first, 2) + (last.at(-1) ?? ""), start(first, 4)];
  const initials = words.slice(-3).map((word) => start(word, 1).toUpperCase());
  const ends = start(first, 1) + start(last, 3);
  const best = /^\d+$/.test(start(last, 4)) ? ends : last.length <= 3 ? last.join("") : short;
  return [best, initials.join(""), ends, start(first, 2) + start(last, 2), short];
}

/** A name takes its best tag that no other name wants or has, or else its number. */
export function tagsFor(names: string[]): string[] {
  const wishes = names.map(candidates);
  const tags = names.map(() => "");
  for (let round = 0; wishes.some((own) => own.length > round); round++) {
    const wanted = tags.map((tag, index) => tag || (wishes[index]?.[round] ?? ""));
    const uses = new Map<string, number>();
    for (const tag of wanted) uses.set(tag, (uses.get(tag) ?? 0) + 1);
    wanted.forEach((tag, index) => {
      if (uses.get(tag) === 1) tags[index] = tag;
    });
  }
  return tags.map((tag, index) => tag || `#${index + 1}`);
}
