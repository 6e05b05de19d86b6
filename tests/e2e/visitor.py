"""The page as someone uses it in any engine: by the words on it, with real clicks and keys."""

import json
import time

from tests.e2e.engines import PATIENCE_S

INPUT = "[data-testid=input]"
VERDICT = "[data-testid=verdict]"

# Marks the first control that can be used and whose text begins with the words.
_MARK = """((words) => {
  document.querySelector("[data-chosen]")?.removeAttribute("data-chosen");
  return [...document.querySelectorAll("button:enabled, a[href], summary")]
    .find((each) => each.checkVisibility() && each.textContent.trim().startsWith(words))
    ?.toggleAttribute("data-chosen");
})"""


def wait_for(what, look):
    """Return the first true value of `look()`, which may fail while a page is being replaced."""
    end, failure = time.monotonic() + PATIENCE_S, None
    while time.monotonic() < end:
        try:
            if found := look():
                return found
        except Exception as error:  # Each driver has errors of its own.
            failure = error
        time.sleep(0.2)
    raise AssertionError(f"Waited in vain for {what}.") from failure


class Visitor:
    def __init__(self, tab, downloads):
        self.tab, self.downloads = tab, downloads

    def until(self, expression):
        return wait_for(expression, lambda: self.tab.evaluate(expression))

    def open(self, address):
        """Start loading the page anew, even if only the fragment differs."""
        for each in ("about:blank", address):
            self.tab.evaluate("window.outdated = true")
            self.tab.go(each)
            self.until("!window.outdated")

    def read(self, element, attribute="textContent"):
        return self.tab.evaluate(f"document.querySelector({json.dumps(element)})?.{attribute}")

    def status(self, other_than=("loading", "solving")):
        """Wait for a status of the verdict but these, and return it."""

        def look():
            status = self.read(VERDICT, "dataset.status")
            return status not in other_than and status

        return wait_for(f"a status other than {other_than}", look)

    def wait_for_status(self, status):
        wait_for(f"the status {status}", lambda: self.read(VERDICT, "dataset.status") == status)

    def click(self, words):
        self.until(f"{_MARK}({json.dumps(words)})")
        self.tab.click("[data-chosen]")

    def enter(self, text):
        self.tab.shortcut(INPUT, "a")
        self.tab.type(INPUT, text)

    def paste(self):
        """Replace the input by what is on the clipboard."""
        self.tab.shortcut(INPUT, "a")
        self.tab.shortcut(INPUT, "v")

    def export(self, title, name):
        """Choose an entry of the Export menu, and return the text of the file that is saved."""
        path = self.downloads / name
        path.unlink(missing_ok=True)
        self.click("Export")
        self.click(title)
        # Playwright saves a file only during a call to the page. Browsers begin with an empty one.
        wait_for(name, lambda: self.tab.evaluate("true") and path.stat().st_size)
        return path.read_text(encoding="utf-8-sig")
