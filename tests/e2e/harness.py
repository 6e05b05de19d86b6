"""A browser, a plain static host, and the page as a user drives it. The benchmarks use it too."""

import json
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

from playwright.sync_api import expect, sync_playwright

from tests.e2e.engines import PATIENCE_S, launch

PATIENCE_MS = PATIENCE_S * 1000
expect.set_options(timeout=PATIENCE_MS)

# Keeps hold of the page's workers, so that a script can speak to its Python. While `unheard`
# names a request, the worker never gets it, which looks to the page like a stuck Python.
WATCH_WORKERS = """
window.workers = [];
window.Worker = class extends Worker {
  constructor(...given) { super(...given); workers.push(this); }
  postMessage(message) {
    if (message.name && message.name === window.unheard) window.swallowed = true;
    else super.postMessage(message);
  }
};
"""

_SOLVE = """async ([text, seconds]) => {
  const worker = workers.at(-1);
  const ask = (name, given) => new Promise((resolve, reject) => {
    worker.addEventListener("message", function hear({ data }) {
      if (data.id !== -1) return;
      worker.removeEventListener("message", hear);
      "value" in data ? resolve(data.value) : reject(new Error(data.refusal ?? data.crash));
    });
    worker.postMessage({ id: -1, name, given });
  });
  await ask("read", { text, problem: "k-visits", k: 2 });
  await ask("advance", { seconds });
  return ask("export", { format: "json" });
}"""


@contextmanager
def chromium():
    """Start Chromium from PATH if there is one, else Playwright's own."""
    with sync_playwright() as playwright, launch(playwright, "chromium") as browser:
        yield browser


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def hosting(folder, handler=QuietHandler):
    """Serve a folder on a free port of localhost, with no special headers. Yield its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=str(folder))) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


class App:
    """The page in a browser profile of its own. From file://, the network is off."""

    def __init__(self, browser, address, **options):
        self.address = address
        self.context = browser.new_context(offline=address.startswith("file:"), **options)
        self.context.set_default_timeout(PATIENCE_MS)
        self.context.add_init_script(WATCH_WORKERS)
        self.page = self.context.new_page()
        self.requests, self.faults = [], []
        self.context.on("request", lambda request: self.requests.append(request.url))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("console", lambda m: m.type == "error" and self.faults.append(m.text))
        self.input, self.verdict, self.clusters, self.strip, self.error, self.stop = map(
            self.page.get_by_test_id, ("input", "verdict", "cluster", "strip", "error", "stop")
        )
        self.detail = self.page.locator("#strip-detail")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.context.close()

    def open(self, fragment=""):
        """Load the page, and return the status that it settles on."""
        self.page.goto(self.address + fragment)
        return self.status()

    def follow(self, fragment):
        """Go to a fragment in the open page, as by editing the address."""
        self.page.evaluate(
            """(fragment) => new Promise((done) => {
              history.replaceState(null, "", location.pathname);
              addEventListener("hashchange", () => done(), { once: true });
              location.hash = fragment;
            })""",
            fragment,
        )
        return self.status()

    def enter(self, text):
        self.input.fill(text)
        return self.status()

    def status(self):
        """Wait until the page is neither loading nor solving, and return the verdict's status."""
        return self.page.wait_for_function(
            """() => {
              const status = document.querySelector("[data-testid=verdict]")?.dataset.status;
              return !["loading", "solving"].includes(status) && status;
            }"""
        ).json_value()

    @property
    def fragment(self):
        return self.page.evaluate("() => location.hash")

    def button(self, name, exact=False):
        return self.page.get_by_role("button", name=name, exact=exact)

    def load_example(self, title):
        self.button("Examples").click()
        self.page.locator("#examples .item", has_text=title).click()
        return self.status()

    def open_file(self, name, data):
        self.page.set_input_files("#file", {"name": name, "mimeType": "", "buffer": data})
        return self.status()

    def download(self, title):
        """Choose an entry of the Export menu, and return the file's name and bytes."""
        self.button("Export").click()
        with self.page.expect_download() as caught:
            self.page.locator("#exports .item", has_text=title).first.click()
        return caught.value.suggested_filename, Path(caught.value.path()).read_bytes()

    def set_time_limit(self, seconds):
        self.page.evaluate("(s) => { document.querySelector('#time-limit').value = s; }", seconds)

    def solve_in_python(self, instance, time_limit):
        """Solve JSON data in the idle page's Pyodide, past the form. Return the result's data."""
        return json.loads(self.page.evaluate(_SOLVE, [json.dumps(instance), time_limit]))

    def outside_requests(self):
        inside = (self.address, "data:", "blob:")
        return [url for url in self.requests if not url.startswith(inside)]
