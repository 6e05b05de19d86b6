// Find the embedded Python, which comes last in the file and may still be downloading.

import { setting } from "../ui/dom";
import type { Piece } from "./messages";
import { Unpacker } from "./unpack";

/** With no new piece for this long, the download counts as stalled. */
const STALL_MS = 15_000;

const elements = () => document.querySelectorAll<HTMLElement>("script[data-file]");
const downloading = () => document.readyState === "loading";

/** Wait until more of the page has arrived, or the download has ended. */
function arrival(): Promise<void> {
  return new Promise((done) => {
    const wake = () => {
      observer.disconnect();
      document.removeEventListener("readystatechange", wake);
      done();
    };
    const observer = new MutationObserver(wake);
    observer.observe(document.body, { childList: true });
    // A download that the user stops changes the state, but fires no DOMContentLoaded.
    document.addEventListener("readystatechange", wake);
  });
}

/** Report how much of the page is in, until the download ends. A stalled one may still go on. */
export async function watchDownload(
  onProgress: (share: number, stalled: boolean) => void,
): Promise<void> {
  while (downloading()) {
    const share = elements().length / Number(setting("pieces"));
    onProgress(share, false);
    const timer = setTimeout(onProgress, STALL_MS, share, true);
    await arrival();
    clearTimeout(timer);
  }
}

/** Give each piece as soon as it is whole, so that Python starts while the rest is on its way. */
export async function* embeddedPieces(): AsyncGenerator<Piece> {
  const expected = Number(setting("pieces"));
  for (let index = 0; index < expected; index++) {
    while (downloading() && elements().length <= index + 1) await arrival();
    const all = elements();
    const [file, text] = [all[index]?.dataset.file, all[index]?.textContent];
    if (!file || !text || (!downloading() && all.length !== expected)) {
      throw new Error("The page did not arrive whole. Reload it, or download it again.");
    }
    yield { file, text, last: all[index + 1]?.dataset.file !== file };
  }
}

/** Start a worker from the first of the files, and leave the pieces of the others. */
export async function startWorker(pieces: AsyncGenerator<Piece>): Promise<Worker> {
  const script = new Unpacker("text/javascript");
  for (let last = false; !last; ) {
    const piece: Piece = (await pieces.next()).value;
    last = piece.last;
    script.add(piece.text, last);
  }
  return new Worker(URL.createObjectURL(await script.response.blob()));
}
