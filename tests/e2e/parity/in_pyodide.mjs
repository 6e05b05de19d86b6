// Run observe.py in Pyodide, over the library that the page ships.
// Usage: node in_pyodide.mjs LIBRARY.zip. Each line of input is a job, and gets a line of output.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { loadPyodide } from "../../../site/node_modules/pyodide/pyodide.mjs";

// For an error in Python, Node would first print the line that threw it, which is all of Pyodide.
process.on("uncaughtException", (error) => {
  console.error(error.message);
  process.exit(1);
});

const pyodide = await loadPyodide({ stdLibURL: process.argv[2] });
pyodide.runPython(readFileSync(new URL("observe.py", import.meta.url), "utf8"));
const observeAll = pyodide.globals.get("observe_all");
for await (const job of createInterface({ input: process.stdin })) console.log(observeAll(job));
