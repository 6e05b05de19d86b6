// An embedded file is gzip in base64, cut into pieces.

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const native = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };
  if (native.fromBase64) return native.fromBase64(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

/** One file, which can be read as a response while its pieces are still coming in. */
export class Unpacker {
  readonly response: Response;
  private packed?: ReadableStreamDefaultController<BufferSource>;

  constructor(type: string) {
    const stream = new ReadableStream<BufferSource>({
      start: (controller) => {
        this.packed = controller;
      },
    });
    const headers = { "Content-Type": type };
    this.response = new Response(stream.pipeThrough(new DecompressionStream("gzip")), { headers });
  }

  add(text: string, last: boolean): void {
    this.packed?.enqueue(fromBase64(text));
    if (last) this.packed?.close();
  }
}
