"""The page is built once per run. Most tests share one open page, as starting Python is slow."""

import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import sync_playwright

import build
from tests.e2e.engines import ENGINES, UnavailableError, launch, open_tab
from tests.e2e.harness import App, hosting
from tests.e2e.visitor import Visitor


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    return build.build(tmp_path_factory.mktemp("host") / "some" / "sub-path")


@pytest.fixture(scope="package")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="package")
def browser(playwright):
    """Chromium, in which the page is tested in depth."""
    with _or_skip(launch, playwright, "chromium") as started:
        yield started


@pytest.fixture(scope="module", params=ENGINES)
def visitor(request, playwright, tmp_path_factory):
    """Someone at each engine in turn."""
    downloads = tmp_path_factory.mktemp("downloads")
    with ExitStack() as stack:
        tab = _or_skip(stack.enter_context, open_tab(playwright, request.param, downloads))
        yield Visitor(tab, downloads)


def _or_skip(start, *arguments):
    """Start an engine. Where it cannot be had its tests are skipped, but in CI they fail."""
    try:
        return start(*arguments)
    except UnavailableError as error:
        if os.environ.get("CI") == "true":
            raise
        pytest.skip(str(error))


@pytest.fixture(scope="package")
def addresses(built):
    with hosting(built.parents[2]) as host:
        yield {"http": f"{host}some/sub-path/", "file": built.as_uri()}


@pytest.fixture(params=["http", "file"])
def address(request, addresses):
    return addresses[request.param]


@pytest.fixture(scope="package")
def open_pages():
    return {}


@pytest.fixture
def app(browser, open_pages, address):
    """The page on the paper's second example, once hosted and once from disk with no network."""
    yield from _shared(browser, open_pages, address)


@pytest.fixture
def hosted(browser, open_pages, addresses):
    """The same, hosted only."""
    yield from _shared(browser, open_pages, addresses["http"])


def _shared(browser, open_pages, address):
    if address not in open_pages:
        open_pages[address] = App(
            browser, address, permissions=["clipboard-read", "clipboard-write"]
        )
        open_pages[address].open()
    app = open_pages[address]
    app.page.set_viewport_size({"width": 1280, "height": 900})
    app.page.emulate_media(media="screen", color_scheme="light")
    app.page.mouse.move(0, 0)
    app.page.evaluate(
        """() => {
          window.unheard = window.swallowed = null;
          for (const each of document.querySelectorAll("details.more, #own")) each.open = false;
          document.querySelector(":popover-open")?.hidePopover();
          document.querySelector("#own-text").value = "";
        }"""
    )
    app.set_time_limit(60)
    assert app.follow("#d=6,8,8,8,11,11,14") == "feasible"
    app.faults.clear()
    yield app
    assert app.faults == []
    assert app.outside_requests() == []
