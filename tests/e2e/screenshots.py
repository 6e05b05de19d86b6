"""Take screenshots of the page in any engine: python -m tests.e2e.screenshots FOLDER [LINK...]"""

import argparse
import html
import json
import shutil
import tempfile
from itertools import product
from pathlib import Path

from playwright.sync_api import sync_playwright

import build
from tests.e2e.engines import ENGINES, WINDOW, open_tab
from tests.e2e.harness import hosting
from tests.e2e.visitor import VERDICT, Visitor

SIZES = {"wide": (1280, 900), "phone": (390, 844)}
SCHEMES = ("light", "dark")
TALLEST = 4000

# Stock browsers keep their windows wider than a phone, so the page is shown in a frame.
FRAME = """<!doctype html><meta name="color-scheme" content="light dark"><body style="margin: 0">
<iframe src="index.html{}" style="display: block; border: 0; width: {}px; height: 100vh">"""
INSIDE = "document.querySelector('iframe')?.contentDocument"


def settle(visitor):
    """Wait for the verdict, and then until the page has not changed for a second."""
    status = f"{INSIDE}?.querySelector({json.dumps(VERDICT)})?.dataset.status"
    visitor.until(f"![undefined, 'loading', 'solving'].includes({status})")
    visitor.tab.evaluate("window.seen = null")
    visitor.until(
        f"""((text) => {{
          if (text !== window.seen) [window.seen, window.since] = [text, Date.now()];
          return Date.now() - window.since > 1000;
        }})({INSIDE}.querySelector("main").innerText)"""
    )


def shoot(visitor, address, height, whole):
    visitor.tab.resize(WINDOW[0], height)
    visitor.open(address)
    settle(visitor)
    if whole:
        height = visitor.tab.evaluate(f"{INSIDE}.documentElement.scrollHeight")
        visitor.tab.resize(WINDOW[0], min(height, TALLEST))
        settle(visitor)
    return visitor.tab.screenshot("iframe")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the pictures go")
    parser.add_argument("links", nargs="*", default=[""], help="links, or their # parts")
    parser.add_argument("--page", type=Path, default=build.ROOT / "dist" / "index.html")
    parser.add_argument("--engines", nargs="+", choices=ENGINES, default=ENGINES)
    parser.add_argument("--sizes", nargs="+", choices=SIZES, default=list(SIZES))
    parser.add_argument("--schemes", nargs="+", choices=SCHEMES, default=SCHEMES)
    parser.add_argument("--whole", action="store_true", help="all of the page, not one screen")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name, hosting(name) as host, sync_playwright() as started:
        folder = Path(name)
        shutil.copy(options.page, folder / "index.html")
        for engine, scheme in product(options.engines, options.schemes):
            with open_tab(started, engine, folder, dark=scheme == "dark") as tab:
                visitor = Visitor(tab, folder)
                for (number, link), size in product(enumerate(options.links, 1), options.sizes):
                    (width, height), frame = SIZES[size], f"{number}-{size}.html"
                    fragment = html.escape("".join(link.partition("#")[1:]))
                    (folder / frame).write_text(FRAME.format(fragment, width))
                    path = options.folder / f"{number}-{engine}-{size}-{scheme}.png"
                    path.write_bytes(shoot(visitor, host + frame, height, options.whole))
                    print(path, flush=True)


if __name__ == "__main__":
    main()
