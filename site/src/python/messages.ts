// What passes between the page and its worker.

/** Part of an embedded file, as base64. */
export interface Piece {
  file: string;
  text: string;
  last: boolean;
}

export type ToWorker = { piece: Piece } | { id: number; name: string; given: object };

export type FromWorker =
  | { ready: true }
  | { failure: string }
  | { id: number; value: unknown }
  | { id: number; refusal: string; line: number | null }
  | { id: number; crash: string };
