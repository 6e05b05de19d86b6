"""One small way to drive each browser engine, whichever build of it the machine has.

Playwright drives Chromium and its own builds of Firefox and WebKit. Those builds cannot be
downloaded everywhere, so Marionette drives a stock Firefox, and Selenium drives WebKitGTK.

    python -m tests.e2e.engines NAME    ends with status 0 if that engine is installed
"""

import logging
import os
import shutil
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

from playwright.sync_api import Error as PlaywrightError
from playwright.sync_api import sync_playwright

ENGINES = ("chromium", "firefox", "webkit")
WINDOW = 1400, 1100

# Long enough for a busy machine. No test judges speed.
PATIENCE_S = 180


class UnavailableError(Exception):
    """An engine is not installed, or cannot run on this machine."""


def _on_path(*names):
    return next(filter(None, map(shutil.which, names)), None)


def _own_build(playwright, engine):
    path = getattr(playwright, engine).executable_path
    return path if Path(path).exists() else None


def find(playwright, engine):
    """Return the class that drives an engine here, and the program that it starts."""
    if engine == "chromium" and (path := _on_path("chromium", "chromium-browser")):
        return PlaywrightTab, path
    if _own_build(playwright, engine):
        return PlaywrightTab, None
    if engine == "firefox" and (path := _on_path("firefox-esr")):
        return MarionetteTab, path
    if engine == "webkit" and _on_path("Xvfb") and (path := _on_path("WebKitWebDriver")):
        return WebKitGtkTab, path
    raise UnavailableError(f"{engine} is not installed; python3 tests/run.py tries to install it")


def launch(playwright, engine):
    """Start an engine that Playwright drives."""
    try:
        return getattr(playwright, engine).launch(executable_path=find(playwright, engine)[1])
    except PlaywrightError as error:
        raise UnavailableError(f"{engine} does not start: {error.message}") from error


@contextmanager
def open_tab(playwright, engine, downloads, dark=False):
    """Start an engine with a new profile, which saves its downloads in the given folder."""
    driver, program = find(playwright, engine)
    with ExitStack() as stack:
        if driver is PlaywrightTab:
            yield driver(stack.enter_context(launch(playwright, engine)), downloads, dark)
        else:
            yield driver(stack, program, downloads, dark)


class PlaywrightTab:
    """The other two classes have the same methods. An element is given by a CSS selector."""

    def __init__(self, browser, downloads, dark):
        self.page = browser.new_page(color_scheme="dark" if dark else "light")
        self.page.set_default_timeout(PATIENCE_S * 1000)
        self.page.on("download", lambda file: file.save_as(downloads / file.suggested_filename))
        self.resize(*WINDOW)

    def go(self, address):
        """Start loading an address, and do not wait for the end."""
        self.page.goto(address, wait_until="commit")

    def evaluate(self, expression):
        return self.page.evaluate(expression)

    def click(self, element):
        self.page.click(element)

    def type(self, element, text):
        self.page.locator(element).press_sequentially(text)

    def shortcut(self, element, letter):
        self.page.press(element, f"ControlOrMeta+{letter}")

    def resize(self, width, height):
        self.page.set_viewport_size({"width": width, "height": height})

    def screenshot(self, element):
        return self.page.locator(element).screenshot()


class _WebDriverTab:
    """What Marionette and Selenium have in common."""

    CONTROL = "\ue009"

    def element(self, selector):
        return self.driver.find_element("css selector", selector)

    def evaluate(self, expression):
        return self.driver.execute_script(f"return {expression}")

    def click(self, element):
        self.element(element).click()

    def type(self, element, text):
        self.element(element).send_keys(text)

    def shortcut(self, element, letter):
        self.type(element, self.CONTROL + letter)

    def resize(self, width, height):
        toolbars = self.evaluate("outerHeight - innerHeight")
        self.driver.set_window_rect(width=width, height=height + toolbars)


class MarionetteTab(_WebDriverTab):
    def __init__(self, stack, program, downloads, dark):
        from marionette_driver.marionette import Marionette

        logging.getLogger("mozversion").disabled = True
        self.driver = Marionette(
            bin=os.path.realpath(program),
            port=0,
            headless=True,
            gecko_log=os.devnull,
            startup_timeout=PATIENCE_S,
            prefs={
                "browser.download.dir": str(downloads),
                "browser.download.folderList": 2,
                "browser.download.alwaysOpenPanel": False,
                "layout.css.prefers-color-scheme.content-override": 0 if dark else 1,
            },
        )
        stack.callback(self.driver.cleanup)
        self.driver.start_session({"pageLoadStrategy": "none"})
        self.resize(*WINDOW)

    def go(self, address):
        self.driver.navigate(address)

    def evaluate(self, expression):
        return self.driver.execute_script(f"return {expression}", sandbox=None)

    def screenshot(self, element):
        return self.driver.screenshot(self.element(element), format="binary")


class WebKitGtkTab(_WebDriverTab):
    def __init__(self, stack, program, downloads, dark):
        from selenium import webdriver

        # The browser saves downloads in the home folder, and takes its colours from the theme.
        settings = {
            "DISPLAY": stack.enter_context(_virtual_screen()),
            "HOME": str(downloads),
            "GTK_THEME": "Adwaita:dark" if dark else "Adwaita",
            "GDK_BACKEND": "x11",
        }
        options = webdriver.WebKitGTKOptions()
        options.page_load_strategy = "none"
        service = webdriver.WebKitGTKService(program, env=os.environ | settings)
        self.driver = stack.enter_context(webdriver.WebKitGTK(options, service))
        self.resize(*WINDOW)

    def go(self, address):
        self.driver.get(address)

    def screenshot(self, element):
        return self.element(element).screenshot_as_png


@contextmanager
def _virtual_screen():
    """WebKitGTK has no headless mode. Xvfb picks a free display, and prints its number."""
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x4200x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


if __name__ == "__main__":
    with sync_playwright() as started:
        try:
            find(started, sys.argv[1])
        except UnavailableError:
            sys.exit(1)
