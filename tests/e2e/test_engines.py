"""The whole path of a visit, in Chromium, Firefox and WebKit, hosted and from disk."""

import json
from contextlib import ExitStack
from threading import Event

import pytest

import kvisits
from tests.e2e.harness import QuietHandler, hosting
from tests.e2e.instances import ENDLESS
from tests.e2e.visitor import INPUT, VERDICT

NOTE_PASTE = "addEventListener('paste', (e) => window.link = e.clipboardData.getData('text'), true)"


def test_the_page_starts_solves_stops_shares_and_exports(visitor, address):
    visitor.open(f"{address}#d=2,2,3")
    assert visitor.status() == "infeasible"

    visitor.enter("6 8 8 8 11 11 14")
    visitor.until("location.hash.includes('6,8,8,8,11,11,14')")
    visitor.wait_for_status("feasible")

    saved = json.loads(visitor.export("JSON", "k-visits.json"))
    assert saved["schedule"] == kvisits.solve([6, 8, 8, 8, 11, 11, 14], time_limit=None).schedule
    assert len(visitor.export("CSV", "k-visits.csv").splitlines()) == 1 + 14
    assert "</svg>" in visitor.export("SVG", "k-visits.svg")

    visitor.click("Copy link")
    visitor.tab.evaluate("document.querySelector('#time-limit').value = 3600")
    visitor.tab.evaluate(f"location.hash = {json.dumps(ENDLESS)}")
    visitor.until("document.querySelector('[data-testid=verdict] progress')")
    visitor.click("Stop")
    assert visitor.status() == "unknown"
    assert "stopped" in visitor.read(VERDICT)

    # The copied link comes back from the clipboard, and opens the instance that was shared.
    visitor.tab.evaluate(NOTE_PASTE)
    visitor.paste()
    link = visitor.until("window.link")
    assert link.startswith(f"{address}#" if address.startswith("http") else "#")
    visitor.open(address + link.removeprefix(address))
    assert visitor.status() == "feasible"
    assert "6 8 8 8 11 11 14" in visitor.read(INPUT, "value")


@pytest.mark.parametrize("hangs", [True, False], ids=["hangs", "ends"])
def test_a_download_that_is_cut_off_says_so_and_offers_reload(visitor, built, hangs):
    page = built.read_bytes()
    typed, mended, over = Event(), Event(), Event()

    class Unreliable(QuietHandler):
        def do_GET(self):
            whole = mended.is_set()
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.send_header("Content-Length", str(len(page)))
            self.send_header("Cache-Control", "no-store")
            self.end_headers()
            self.wfile.write(page if whole else page[: len(page) // 5])
            if not whole:
                (over if hangs else typed).wait()

    with hosting(built.parent, Unreliable) as address, ExitStack() as stack:
        stack.callback(over.set)
        stack.callback(typed.set)
        visitor.open(address)
        visitor.until(f"document.querySelector('{VERDICT} progress')")
        visitor.enter("2 2 3")
        typed.set()
        # Chromium does not tell a page that its connection has ended, so there it seems to stall.
        words = "stalled" if hangs else "stalled|did not arrive whole"
        visitor.until(f"/{words}/.test(document.querySelector('main').innerText)")
        mended.set()
        visitor.click("Reload")
        visitor.wait_for_status("infeasible")
        assert visitor.read(INPUT, "value") == "2 2 3"
