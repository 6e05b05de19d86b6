// Start Pyodide inside the worker from the embedded files, with no request to anywhere.

import { loadPyodide, type PyodideAPI } from "pyodide";
// @ts-expect-error: Pyodide has no types for this module.
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import type { Piece } from "./messages";
import { Unpacker } from "./unpack";

/** Pyodide's lock file without its packages, filled in by the build. */
declare const PYODIDE_LOCK: object;

const NOWHERE = "https://embedded.invalid/";

const files = new Map([
  [`${NOWHERE}pyodide.asm.wasm`, new Unpacker("application/wasm")],
  [`${NOWHERE}python_stdlib.zip`, new Unpacker("application/zip")],
]);

export function receive({ file, text, last }: Piece): void {
  files.get(NOWHERE + file)?.add(text, last);
}

/** Pyodide hangs when its WebAssembly fails, so catch the failure on its way there. */
function wasmFailure(): Promise<never> {
  const instantiate = WebAssembly.instantiateStreaming;
  return new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (source, imports) => {
      const started = instantiate(source, imports);
      started.catch(reject);
      return started;
    };
  });
}

export function boot(): Promise<PyodideAPI> {
  self.fetch = async (address) => files.get(String(address))?.response ?? Response.error();
  return Promise.race([
    wasmFailure(),
    loadPyodide({
      indexURL: NOWHERE,
      createPyodideModule,
      lockFileContents: JSON.stringify(PYODIDE_LOCK),
    }),
  ]);
}
