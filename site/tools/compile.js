// The steps of the build that need Node. Usage: node compile.js PYSRC OUT
// Writes main.js, worker.js, page.css and library.zip into the folder OUT.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";

const site = fileURLToPath(new URL("..", import.meta.url));
const [pysrc = "", out = ""] = process.argv.slice(2);

// For an error in Python, Node would first print the line that threw it, which is all of Pyodide.
process.on("uncaughtException", (error) => {
  console.error(error.message);
  process.exit(1);
});

const shared = {
  absWorkingDir: site,
  outdir: out,
  bundle: true,
  minify: true,
  target: ["chrome114", "firefox125", "safari17"],
};

/** Bytecode differs between Python versions, so Pyodide's own interpreter has to write it. */
async function packLibrary() {
  const pyodide = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
  pyodide.mountNodeFS("/pysrc", pysrc);
  pyodide.mountNodeFS("/tools", join(site, "tools"));
  pyodide.runPython(readFileSync(join(site, "tools/pack_library.py"), "utf8"));
  writeFileSync(join(out, "library.zip"), pyodide.FS.readFile("/tmp/library.zip"));
  return pyodide;
}

/** @param {import("pyodide").PyodideAPI} pyodide with kvisits on its path */
function bundlePage(pyodide) {
  pyodide.pyimport("sys").path.append("/tools");
  const catalogue = pyodide.pyimport("catalogue").catalogue();
  return build({
    ...shared,
    entryPoints: { main: "src/main.ts", page: "styles/page.css" },
    format: "esm",
    define: { CATALOGUE: pyodide.pyimport("json").dumps(catalogue) },
  });
}

/** The worker is a classic script that holds Pyodide's JavaScript, so it imports nothing. */
function bundleWorker() {
  const lock = readFileSync(join(site, "node_modules/pyodide/pyodide-lock.json"), "utf8");
  return build({
    ...shared,
    entryPoints: { worker: "src/python/worker.ts" },
    format: "iife",
    define: {
      PYODIDE_LOCK: JSON.stringify({ info: JSON.parse(lock).info, packages: {} }),
      "import.meta.url": "location.href",
      // Pyodide refuses a worker that has this, where it expects to be unable to import its parts.
      "globalThis.importScripts": "undefined",
    },
    // Pyodide needs these only under Node, and `eval` only to load compiled packages.
    external: ["node:*", "ws"],
    logOverride: { "direct-eval": "silent" },
  });
}

await Promise.all([packLibrary().then(bundlePage), bundleWorker()]);
